package io.beanpot.samples.shop;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.mockito.Mockito.verify;

import io.beanpot.EmbeddedContainer;
import io.beanpot.junit.EmbeddedContainerTest;
import jakarta.ejb.EJB;
import jakarta.inject.Inject;
import java.math.BigDecimal;
import org.junit.jupiter.api.Test;
import org.mockito.Mock;

/** The README's example. */
@EmbeddedContainerTest
class CheckoutTest {
    @EJB
    Cart cart;

    @EJB
    Books books;

    @Mock
    PaymentGateway payments;

    @Inject
    EmbeddedContainer container;

    @Test
    void paidOrderIsShipped() {
        cart.add("tea", 2);

        cart.checkOut("ann@example.com", "4242");
        container.awaitIdle();

        verify(payments).charge("4242", new BigDecimal("9.00"));
        assertEquals(1, books.shipments().size());
    }
}
