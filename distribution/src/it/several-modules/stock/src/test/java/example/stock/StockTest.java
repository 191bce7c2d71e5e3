package example.stock;

import static org.junit.Assert.assertEquals;

import io.beanpot.junit.EmbeddedContainerRunner;
import jakarta.ejb.EJB;
import org.junit.Ignore;
import org.junit.Test;
import org.junit.runner.RunWith;

@RunWith(EmbeddedContainerRunner.class)
public class StockTest {
    @EJB
    Stock stock;

    @Test
    public void knowsThePrice() {
        stock.add("tea", 3);
        assertEquals(3, stock.priceOf("tea"));
    }

    @Ignore("There is no discount yet")
    @Test
    public void knowsTheDiscount() {
        stock.add("tea", 3);
        assertEquals(2, stock.priceOf("tea"));
    }
}
