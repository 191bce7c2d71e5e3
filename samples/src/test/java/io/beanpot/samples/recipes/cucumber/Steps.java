package io.beanpot.samples.recipes.cucumber;

import static org.assertj.core.api.Assertions.assertThat;

import io.beanpot.EmbeddedContainer;
import io.beanpot.samples.shop.Cart;
import io.beanpot.samples.shop.Stock;
import io.beanpot.samples.shop.TestCardGateway;
import io.cucumber.java.After;
import io.cucumber.java.AfterAll;
import io.cucumber.java.Before;
import io.cucumber.java.BeforeAll;
import io.cucumber.java.en.Then;
import io.cucumber.java.en.When;
import jakarta.ejb.EJB;
import java.util.List;

/** Any framework without an adapter can do the same: start once, inject before each test, and reset after it. */
public class Steps {
    private static EmbeddedContainer container;

    @EJB
    Cart cart;

    @EJB
    Stock stock;

    @BeforeAll
    public static void start() {
        container = EmbeddedContainer.builder()
                .packages(Cart.class.getPackageName())
                .property("beanpot.clock", "frozen")
                .property("beanpot.database.replace-application-urls", "true")
                .start();
    }

    @Before
    public void inject() {
        container.inject(this);
    }

    @When("I buy {int} {word}")
    public void buy(int quantity, String product) {
        cart.add(product, quantity);
        cart.checkOut("ann@example.com", TestCardGateway.GOOD_CARD);
    }

    @Then("{int} {word} are left")
    public void areLeft(int quantity, String product) {
        assertThat(stock.left(product)).isEqualTo(quantity);
    }

    @After
    public void reset() {
        List<Throwable> failures = container.takeBackgroundFailures();
        container.reset();
        assertThat(failures).isEmpty();
    }

    @AfterAll
    public static void close() {
        container.close();
    }
}
