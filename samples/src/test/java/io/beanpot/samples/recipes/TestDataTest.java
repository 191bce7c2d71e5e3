package io.beanpot.samples.recipes;

import static org.assertj.core.api.Assertions.assertThat;

import io.beanpot.junit.EmbeddedContainerTest;
import io.beanpot.samples.shop.Cart;
import io.beanpot.samples.shop.Product;
import io.beanpot.samples.shop.Stock;
import io.beanpot.samples.shop.TestCardGateway;
import io.beanpot.test.data.DataSet;
import io.beanpot.test.data.Entities;
import io.beanpot.test.data.ExpectedDataSet;
import jakarta.ejb.EJB;
import org.junit.jupiter.api.Test;

@EmbeddedContainerTest
class TestDataTest {
    @EJB
    Cart cart;

    @Test
    @DataSet("last-teapot.yml")
    @ExpectedDataSet("teapot-shipped.yml")
    void lastTeapotIsShipped() {
        cart.add("teapot", 1);
        cart.checkOut("ann@example.com", TestCardGateway.GOOD_CARD);
    }

    @Test
    void generatedProductIsInStock(Entities entities, Stock stock) {
        Product product = entities.draft(Product.class).with("inStock", 3).save();

        assertThat(stock.left(product.name())).isEqualTo(3);
    }

    @Test
    void entitiesFitTheirTables(Entities entities) {
        entities.checkAll();
    }
}
