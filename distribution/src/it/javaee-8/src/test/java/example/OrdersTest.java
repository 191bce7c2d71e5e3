package example;

import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;
import static org.mockito.Mockito.when;

import io.beanpot.junit.EmbeddedContainerRunner;
import io.beanpot.test.data.ExpectedDataSet;
import java.math.BigDecimal;
import javax.ejb.EJB;
import javax.ejb.EJBException;
import org.junit.Test;
import org.junit.runner.RunWith;
import org.mockito.Mock;

@RunWith(EmbeddedContainerRunner.class)
public class OrdersTest {
    @EJB
    Orders orders;

    @EJB
    Till till;

    @Mock
    Prices prices;

    @Test
    @ExpectedDataSet("tea-sold.yml")
    public void orderIsSoldAtTheMockedPrice() {
        when(prices.of("tea")).thenReturn(new BigDecimal("4.50"));

        orders.place("tea");
    }

    @Test
    public void violationHasItsInterpolatedMessage() {
        Throwable violation = assertThrows(EJBException.class, () -> till.sell(BigDecimal.ZERO))
                .getCause();

        assertTrue(violation.getMessage(), violation.getMessage().contains("0.01"));
    }
}
