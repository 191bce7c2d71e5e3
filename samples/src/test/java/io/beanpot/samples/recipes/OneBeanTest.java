package io.beanpot.samples.recipes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.Mockito.when;

import io.beanpot.junit.EmbeddedContainerTest;
import io.beanpot.samples.shop.Cart;
import io.beanpot.samples.shop.Catalogue;
import io.beanpot.test.Deploy;
import jakarta.ejb.EJB;
import java.math.BigDecimal;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** One bean in a real container, with everything that it needs mocked. */
@EmbeddedContainerTest
@Deploy(classes = Cart.class, autoMock = true)
class OneBeanTest {
    @EJB
    Cart cart;

    @EJB
    Catalogue catalogue;

    @Test
    void cartAddsUpQuantities() {
        when(catalogue.priceOf(Map.of("tea", 3))).thenReturn(BigDecimal.TEN);

        cart.add("tea", 1);
        cart.add("tea", 2);

        assertThat(cart.total()).isEqualTo(BigDecimal.TEN);
    }
}
