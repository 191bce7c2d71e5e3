package io.beanpot.samples.recipes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.beanpot.EmbeddedContainer;
import io.beanpot.junit.EmbeddedContainerTest;
import io.beanpot.samples.shop.Cart;
import io.beanpot.samples.shop.Product;
import io.beanpot.samples.shop.Stock;
import io.beanpot.samples.shop.TestCardGateway;
import io.beanpot.test.data.DataSet;
import io.beanpot.test.data.DataSets;
import io.beanpot.test.data.Entities;
import io.beanpot.test.data.ExpectedDataSet;
import io.beanpot.test.data.Sql;
import io.beanpot.test.data.TestData;
import jakarta.ejb.EJB;
import jakarta.persistence.EntityManager;
import java.math.BigDecimal;
import java.nio.file.Path;
import org.junit.jupiter.api.Nested;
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
    void tablesCanBeSavedAndCompared(EmbeddedContainer container) {
        DataSets.of(container).export().tables("product").withDependents().to(Path.of("target/products.yml"));

        DataSets.of(container).assertMatches("target/products.yml");
    }

    @Test
    @Sql(value = "prices.sql", statements = "update product set inStock = 0")
    void soldOutProductIsRefused() {
        cart.add("tea", 1);

        assertThatThrownBy(() -> cart.checkOut("ann@example.com", TestCardGateway.GOOD_CARD))
                .hasMessage("only 0 tea left");
    }

    @Test
    void generatedProductIsInStock(Entities entities, Stock stock) {
        Product product = entities.generate(BigDecimal.class, random -> BigDecimal.valueOf(random.nextInt(1, 10)))
                .draft(Product.class)
                .with("inStock", 3)
                .save();

        assertThat(stock.left(product.name())).isEqualTo(3);
    }

    @Test
    void entitiesFitTheirTables(Entities entities) {
        entities.checkAll();
    }

    @Nested
    class WithACatalogueOfItsOwn {
        @TestData
        static void products(EntityManager entities) {
            entities.persist(new Product("cup", new BigDecimal("3.00"), 6));
        }

        @Test
        void cupHasItsPrice() {
            cart.add("cup", 2);

            assertThat(cart.total()).isEqualByComparingTo("6.00");
        }
    }
}
