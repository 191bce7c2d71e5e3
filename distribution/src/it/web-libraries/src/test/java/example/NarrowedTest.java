package example;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.beanpot.junit.EmbeddedContainerTest;
import io.beanpot.test.Deploy;
import io.beanpot.test.Replace;
import jakarta.persistence.EntityManager;
import org.junit.jupiter.api.Test;

@EmbeddedContainerTest
@Deploy(classes = {Registry.class, Deeds.class, Signing.class})
class NarrowedTest {
    @Replace(name = "registry.clerk")
    String clerk = "eve";

    @Test
    void keepsTheBeansOfDeltaSpike(Registry registry, EntityManager entities) {
        assertEquals(1, registry.register("bob"));

        assertEquals("eve", entities.find(Revision.class, 1).clerk);
    }
}
