package example;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.beanpot.junit.EmbeddedContainerTest;
import io.beanpot.test.data.DataSet;
import io.beanpot.test.data.Entities;
import java.math.BigDecimal;
import javax.ejb.EJB;
import org.hibernate.Version;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;

@EmbeddedContainerTest
class TillTest {
    @EJB
    Till till;

    @RepeatedTest(2)
    void eachTestStartsWithoutRowsAndWithTheFirstId() {
        assertEquals(1, till.sell(BigDecimal.TEN));
        assertEquals(1, till.sales());
    }

    @Test
    @DataSet("sold.yml")
    void idsGoOnAfterADataset() {
        assertEquals(8, till.sell(BigDecimal.TEN));
        assertEquals(2, till.sales());
    }

    @Test
    void hibernateIsTheProjects(Entities entities) {
        entities.checkAll();

        assertEquals("5.3.36.Final", Version.getVersionString());
    }
}
