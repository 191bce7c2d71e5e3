package example;

import static org.testng.Assert.assertEquals;

import io.beanpot.EmbeddedContainer;
import io.beanpot.test.data.Entities;
import io.beanpot.testng.EmbeddedContainerListener;
import jakarta.ejb.EJB;
import jakarta.ejb.EJBException;
import jakarta.inject.Inject;
import java.math.BigDecimal;
import org.hibernate.Version;
import org.testng.annotations.Listeners;
import org.testng.annotations.Test;

@Listeners(EmbeddedContainerListener.class)
public class TillTest {
    @EJB
    Till till;

    @Inject
    EmbeddedContainer container;

    @Test(invocationCount = 2)
    public void eachTestStartsWithoutRowsAndWithTheFirstId() {
        assertEquals(till.sell(BigDecimal.TEN), 1);
        assertEquals(till.sales(), 1);
    }

    @Test(expectedExceptions = EJBException.class, expectedExceptionsMessageRegExp = ".*0\\.01.*")
    public void violationHasItsInterpolatedMessage() {
        till.sell(BigDecimal.ZERO);
    }

    @Test
    public void hibernateIsTheProjects() {
        Entities.of(container).checkAll();

        assertEquals(Version.getVersionString(), "6.2.32.Final");
    }
}
