package example;

import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import jakarta.ejb.EJBException;
import jakarta.ejb.embeddable.EJBContainer;
import org.junit.Test;

public class OldApiTest {
    @Test
    public void jarIsNamed() {
        String message = assertThrows(EJBException.class, EJBContainer::createEJBContainer)
                .getMessage();

        assertTrue(
                message, message.contains("jakarta.enterprise.cdi-api-4.0.1.jar: has an older API than the CDI 4.1"));
    }
}
