package io.beanpot.failures;

import static org.assertj.core.api.Assertions.assertThat;

import io.beanpot.EmbeddedContainer;
import io.beanpot.junit.EmbeddedContainerTest;
import io.beanpot.support.Outcome;
import io.beanpot.test.Deploy;
import io.beanpot.test.Replace;
import jakarta.annotation.Resource;
import jakarta.ejb.Stateless;
import jakarta.jms.JMSContext;
import javax.naming.NamingException;
import org.junit.jupiter.api.Test;

/** A name that matches nothing would let a test pass for the wrong reason. */
class MisspellingsTest {
    @EmbeddedContainerTest
    @Deploy(
            fresh = true,
            properties = {"idle-timeout=5s", "hibernate.show_sql=false", "openejb.validation.output.level=terse"})
    static class Careless {
        @Stateless
        public static class Mailer {
            @Resource(name = "retries")
            Integer retries;
        }

        @Replace(name = "retrys")
        int misspelt = 3;

        @Replace(name = "retries")
        int unused = 3;

        @Replace(name = "java:global/only/lookedUp")
        String lookedUp = "here";

        @Test
        @SuppressWarnings("BanJNDI")
        void passes(EmbeddedContainer container, JMSContext messaging) throws NamingException {
            messaging.createProducer().send(messaging.createQueue("undeclared"), "text");

            assertThat(container.messages().sentTo("undeclared")).hasSize(1);
            assertThat(container.messages().sentTo("inbox")).isEmpty();
            assertThat(container.messages().sentTo("inbx")).isEmpty();
            assertThat(container.context().lookup("java:global/only/lookedUp")).isEqualTo("here");
        }
    }

    @Test
    void eachIsWarnedOfWithTheNearestName() {
        Outcome outcome = Outcome.ofJupiter(Careless.class);

        assertThat(outcome.failures()).isEmpty();
        assertThat(outcome.warnings())
                .satisfiesExactly(
                        said -> assertThat(said).endsWith("beanpot.persistence.property.hibernate.show_sql"),
                        said -> assertThat(said)
                                .contains("idle-timeout has no effect")
                                .endsWith("beanpot.idle-timeout"),
                        said -> assertThat(said).contains("sentTo(\"inbx\")", "The nearest name is inbox."),
                        said -> assertThat(said).contains("\"retrys\"", "The nearest name is retries."));
    }
}
