package example;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.beanpot.junit.EmbeddedContainerTest;
import io.beanpot.test.data.Entities;
import jakarta.ejb.EJB;
import jakarta.ejb.EJBException;
import java.math.BigDecimal;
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
    void violationHasItsInterpolatedMessage() {
        Throwable violation = assertThrows(EJBException.class, () -> till.sell(BigDecimal.ZERO))
                .getCause();

        assertTrue(violation.getMessage().contains("0.01"), violation.getMessage());
    }

    @Test
    void hibernateIsThatOfTheGeneration(Entities entities) {
        entities.checkAll();

        assertTrue(Version.getVersionString().startsWith("6.6."));
    }
}
