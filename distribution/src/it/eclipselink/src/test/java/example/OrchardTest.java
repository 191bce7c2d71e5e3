package example;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.beanpot.EmbeddedContainer;
import io.beanpot.junit.EmbeddedContainerTest;
import io.beanpot.test.data.DataSet;
import io.beanpot.test.data.Entities;
import io.beanpot.test.data.ExpectedDataSet;
import jakarta.ejb.EJB;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;

@EmbeddedContainerTest
class OrchardTest {
    @EJB
    Orchard orchard;

    @RepeatedTest(2)
    void eachTestStartsWithAnEmptyCacheAndTheFirstId() {
        assertNull(orchard.find(1));
        assertEquals(1, orchard.addBasket());
    }

    @Test
    @DataSet("full-basket.yml")
    @ExpectedDataSet("two-baskets.yml")
    void idsGoOnAfterADatasetAndTheListenerIsInjected() {
        assertTrue(orchard.addBasket() > 2);
    }

    @Test
    @DataSet("full-basket.yml")
    void collectionLoadsAfterTheTransaction() {
        assertEquals(1, orchard.find(1).apples.size());
    }

    @Test
    void traceHasTheStatements(EmbeddedContainer container) {
        orchard.addBasket();

        assertTrue(
                container.trace().toString().contains("INSERT INTO BASKET"),
                container.trace().toString());
    }

    @Test
    void entityCheckSaysThatItNeedsHibernate(Entities entities) {
        assertTrue(assertThrows(RuntimeException.class, entities::checkAll)
                .getMessage()
                .contains("needs Hibernate"));
    }
}
