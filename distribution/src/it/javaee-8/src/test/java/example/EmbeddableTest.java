package example;

import static org.junit.Assert.assertEquals;

import java.math.BigDecimal;
import javax.ejb.embeddable.EJBContainer;
import org.junit.Test;

public class EmbeddableTest {
    @Test
    public void standardContainerFindsTheBean() throws Exception {
        try (EJBContainer container = EJBContainer.createEJBContainer()) {
            Till till = (Till) container.getContext().lookup("java:global/classes/Till");

            till.sell(BigDecimal.TEN);

            assertEquals(1, till.sales());
        }
    }
}
