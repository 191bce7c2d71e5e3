package io.beanpot.samples.shop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.Mockito.doThrow;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.verifyNoInteractions;

import io.beanpot.EmbeddedContainer;
import io.beanpot.junit.EmbeddedContainerRunner;
import jakarta.ejb.EJB;
import jakarta.ejb.EJBException;
import jakarta.ejb.NoSuchEJBException;
import jakarta.inject.Inject;
import jakarta.validation.ConstraintViolationException;
import java.math.BigDecimal;
import java.time.Duration;
import org.junit.Test;
import org.junit.runner.RunWith;
import org.mockito.Mock;

@RunWith(EmbeddedContainerRunner.class)
public class ShopTest {
    @EJB
    Cart cart;

    @EJB
    Stock stock;

    @EJB
    Books books;

    @Mock
    PaymentGateway payments;

    @Inject
    EmbeddedContainer container;

    @Test
    public void paidOrderIsShipped() {
        cart.add("tea", 2);

        long order = cart.checkOut("ann@example.com", "4242");
        container.awaitIdle();

        verify(payments).charge("4242", new BigDecimal("9.00"));
        assertThat(books.shipments()).extracting(Shipment::orderId).containsExactly(order);
    }

    @Test
    public void declinedCardUndoesTheRowsAndTheMessageAndKeepsTheCart() {
        doThrow(new OrderRefused("declined")).when(payments).charge(any(), any());
        cart.add("teapot", 1);

        assertThatThrownBy(() -> cart.checkOut("ann@example.com", "4242")).hasMessage("declined");

        assertThat(stock.left("teapot")).isEqualTo(3);
        assertThat(books.orders()).isEmpty();
        assertThat(container.messages().sentTo("orders")).isEmpty();
        assertThat(cart.total()).isEqualByComparingTo("24.00");
    }

    @Test
    public void cartEndsWithItsCheckout() {
        cart.add("tea", 1);
        cart.checkOut("ann@example.com", "4242");

        assertThatThrownBy(cart::total).isInstanceOf(NoSuchEJBException.class);
    }

    @Test
    public void shopSellsNoMoreThanItHasUntilTheNextNight() {
        cart.add("teapot", 4);
        assertThatThrownBy(() -> cart.checkOut("ann@example.com", "4242")).hasMessage("only 3 teapot left");

        container.clock().advance(Duration.ofDays(1));

        assertThat(cart.checkOut("ann@example.com", "4242")).isEqualTo(1);
    }

    @Test
    public void orderNeedsAValidAddress() {
        cart.add("tea", 1);

        assertThatThrownBy(() -> cart.checkOut("nobody", "4242"))
                .hasRootCauseInstanceOf(ConstraintViolationException.class);
        verifyNoInteractions(payments);
    }

    @Test
    public void commitThatFailsShipsNothing() {
        cart.add("tea", 1);
        container.faults().failNextPrepare();

        assertThatThrownBy(() -> cart.checkOut("ann@example.com", "4242")).isInstanceOf(EJBException.class);
        container.awaitIdle();

        assertThat(books.shipments()).isEmpty();
    }
}
