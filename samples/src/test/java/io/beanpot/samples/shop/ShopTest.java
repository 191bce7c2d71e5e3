package io.beanpot.samples.shop;

import static io.beanpot.samples.shop.TestCardGateway.DECLINED_CARD;
import static io.beanpot.samples.shop.TestCardGateway.GOOD_CARD;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.beanpot.EmbeddedContainer;
import io.beanpot.junit.EmbeddedContainerRunner;
import jakarta.ejb.EJB;
import jakarta.ejb.NoSuchEJBException;
import jakarta.inject.Inject;
import jakarta.validation.ConstraintViolationException;
import org.junit.Test;
import org.junit.runner.RunWith;

@RunWith(EmbeddedContainerRunner.class)
public class ShopTest {
    @EJB
    Cart cart;

    @EJB
    Stock stock;

    @EJB
    Books books;

    @Inject
    EmbeddedContainer container;

    @Test
    public void paidOrderIsShipped() {
        cart.add("tea", 2);

        long order = cart.checkOut("paid@example.com", GOOD_CARD);
        container.awaitIdle();

        assertThat(books.shipments()).extracting(Shipment::orderId).contains(order);
        assertThatThrownBy(cart::total).isInstanceOf(NoSuchEJBException.class);
    }

    @Test
    public void declinedCardUndoesTheRowsAndTheMessage() {
        cart.add("teapot", 1);

        assertThatThrownBy(() -> cart.checkOut("declined@example.com", DECLINED_CARD))
                .isInstanceOf(OrderRefused.class);
        container.awaitIdle();

        assertThat(stock.left("teapot")).isEqualTo(3);
        assertThat(books.orders()).extracting(PurchaseOrder::customer).doesNotContain("declined@example.com");
        assertThat(books.shipments()).extracting(Shipment::recipient).doesNotContain("declined@example.com");
        assertThat(cart.total()).isEqualByComparingTo("24.00");
    }

    @Test
    public void shopSellsNoMoreThanItHas() {
        cart.add("teapot", 4);

        assertThatThrownBy(() -> cart.checkOut("keen@example.com", GOOD_CARD)).hasMessage("only 3 teapot left");
    }

    @Test
    public void orderNeedsAValidAddress() {
        cart.add("tea", 1);

        assertThatThrownBy(() -> cart.checkOut("nobody", GOOD_CARD))
                .hasRootCauseInstanceOf(ConstraintViolationException.class);
    }
}
