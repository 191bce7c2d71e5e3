package example.shop;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.mockito.Mockito.when;

import example.stock.Stock;
import io.beanpot.junit.EmbeddedContainerTest;
import jakarta.ejb.EJB;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.mockito.Mock;

@EmbeddedContainerTest
class CheckoutTest {
    @EJB
    Checkout checkout;

    @Mock
    Stock stock;

    @Test
    void addsPostage() {
        when(stock.priceOf("tea")).thenReturn(3);
        assertEquals("8 EUR", checkout.total("tea"));
    }

    @Tag("manual")
    @Test
    void needsTheRealWarehouse() {
        assertEquals("105 EUR", checkout.total("pot"));
    }
}
