package example;

import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import io.beanpot.DeploymentException;
import io.beanpot.EmbeddedContainer;
import org.junit.Test;

public class AdviceTest {
    @Test
    public void startFailsAndNamesTheDependencyToUse() {
        String advice = java.util.ResourceBundle.getBundle("advice").getString(System.getProperty("case"));

        String message = assertThrows(DeploymentException.class, EmbeddedContainer.builder()::start)
                .getMessage();

        System.out.println(message);
        assertTrue(message, message.contains(advice));
    }
}
