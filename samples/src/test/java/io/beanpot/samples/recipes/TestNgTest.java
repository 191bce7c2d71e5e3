package io.beanpot.samples.recipes;

import static org.assertj.core.api.Assertions.assertThat;

import io.beanpot.samples.shop.Cart;
import io.beanpot.samples.shop.PaymentGateway;
import io.beanpot.test.Replace;
import io.beanpot.testng.EmbeddedContainerListener;
import jakarta.ejb.EJB;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.testng.annotations.Listeners;
import org.testng.annotations.Test;

@Listeners(EmbeddedContainerListener.class)
public class TestNgTest {
    private final List<BigDecimal> charged = new ArrayList<>();

    @Replace
    final PaymentGateway payments = (card, amount) -> charged.add(amount);

    @EJB
    Cart cart;

    @Test
    public void cardIsCharged() {
        cart.add("teapot", 1);
        cart.checkOut("ann@example.com", "4242");

        assertThat(charged).containsExactly(new BigDecimal("24.00"));
    }
}
