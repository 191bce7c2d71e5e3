package io.beanpot.samples.recipes;

import static org.assertj.core.api.Assertions.assertThat;

import io.beanpot.junit.EmbeddedContainerRule;
import io.beanpot.samples.shop.Stock;
import jakarta.ejb.EJB;
import java.util.List;
import org.junit.Rule;
import org.junit.Test;
import org.junit.runner.RunWith;
import org.junit.runners.Parameterized;

/** The rule, for a class that needs another runner. */
@RunWith(Parameterized.class)
public class JUnit4RuleTest {
    @Rule
    public final EmbeddedContainerRule beanpot = new EmbeddedContainerRule();

    @Parameterized.Parameter
    public String product;

    @EJB
    Stock stock;

    @Parameterized.Parameters(name = "{0}")
    public static List<String> products() {
        return List.of("tea", "teapot");
    }

    @Test
    public void isInStock() {
        assertThat(stock.left(product)).isPositive();
    }
}
