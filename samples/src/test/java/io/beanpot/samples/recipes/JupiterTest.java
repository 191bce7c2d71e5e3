package io.beanpot.samples.recipes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.Mockito.verify;

import io.beanpot.Trace;
import io.beanpot.junit.EmbeddedContainerTest;
import io.beanpot.samples.shop.Books;
import io.beanpot.samples.shop.Cart;
import io.beanpot.samples.shop.Stock;
import io.beanpot.samples.shop.TestCardGateway;
import jakarta.ejb.EJB;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mockito.Spy;

@EmbeddedContainerTest
class JupiterTest {
    @Spy
    Stock stock;

    @EJB
    Cart cart;

    @ParameterizedTest
    @CsvSource({"tea, 8", "teapot, 1"})
    void eachRunHasFullShelves(String product, int left) {
        cart.add(product, 2);
        cart.checkOut("ann@example.com", TestCardGateway.GOOD_CARD);

        verify(stock).reserve(product, 2);
        assertThat(stock.left(product)).isEqualTo(left);
    }

    @Test
    void shipmentsTakeOneStatement(Books books, Trace trace) {
        trace.clear();

        books.shipments();

        assertThat(trace.count(Trace.Kind.SQL)).isEqualTo(1);
    }
}
