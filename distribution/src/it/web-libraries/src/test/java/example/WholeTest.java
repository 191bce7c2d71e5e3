package example;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.beanpot.junit.EmbeddedContainerTest;
import jakarta.persistence.EntityManager;
import org.junit.jupiter.api.RepeatedTest;

@EmbeddedContainerTest
class WholeTest {
    @RepeatedTest(2)
    void pageStoresThroughTheRepositoryAndEnversSigns(RegistryPage page, EntityManager entities) {
        assertEquals(1, page.register("bob"));

        assertEquals("ann", entities.find(Revision.class, 1).clerk);
    }
}
