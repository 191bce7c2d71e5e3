package example;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import io.beanpot.ContainerException;
import io.beanpot.EmbeddedContainer;
import io.beanpot.junit.EmbeddedContainerRunner;
import io.beanpot.test.data.DataSet;
import io.beanpot.test.data.DataSets;
import io.beanpot.test.data.Entities;
import jakarta.ejb.EJB;
import jakarta.inject.Inject;
import java.nio.file.Path;
import java.util.List;
import org.junit.Test;
import org.junit.runner.RunWith;

@RunWith(EmbeddedContainerRunner.class)
public class NotesTest {
    @EJB
    Notes notes;

    @Inject
    EmbeddedContainer container;

    @Test
    @DataSet("note.csv")
    public void dataSetLoadsAndExports() {
        assertEquals(2, notes.add("second"));
        for (String file : List.of("target/notes.xml", "target/notes.json", "target/notes.yml")) {
            DataSets.of(container).export().to(Path.of(file));
            DataSets.of(container).assertMatches(file);
        }
    }

    @Test
    public void entitiesAreSound() {
        Entities.of(container).checkAll();
        assertEquals(1, notes.add("first"));
    }

    @Test
    public void missingLibraryIsNamed() {
        var failure = assertThrows(
                ContainerException.class, () -> DataSets.of(container).export().to(Path.of("target/notes.xlsx")));
        assertTrue(failure.getMessage().contains("org.apache.poi:poi-ooxml"));
    }

    @Test
    public void noOtherFrameworkCameAlong() {
        for (String name : List.of("org.testng.TestNG", "org.mockito.Mockito", "org.junit.jupiter.api.Test")) {
            assertThrows(ClassNotFoundException.class, () -> Class.forName(name));
        }
    }
}
