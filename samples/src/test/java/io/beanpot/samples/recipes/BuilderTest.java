package io.beanpot.samples.recipes;

import static org.assertj.core.api.Assertions.assertThat;

import io.beanpot.EmbeddedContainer;
import io.beanpot.samples.shop.Cart;
import org.junit.jupiter.api.Test;

class BuilderTest {
    @Test
    void containerRunsInAnyProgram() {
        try (EmbeddedContainer container =
                EmbeddedContainer.builder().packages("io.beanpot.samples.shop").start()) {
            Cart cart = container.bean(Cart.class);
            container.inTransaction(() -> cart.add("tea", 2));

            assertThat(cart.total()).isEqualByComparingTo("9.00");
        }
    }
}
