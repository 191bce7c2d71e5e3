package io.beanpot.samples.recipes;

import static org.assertj.core.api.Assertions.assertThat;

import io.beanpot.ContainerClock;
import io.beanpot.junit.EmbeddedContainerTest;
import io.beanpot.test.Deploy;
import io.beanpot.test.Replace;
import jakarta.ejb.Stateless;
import jakarta.enterprise.context.Dependent;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneId;
import org.junit.jupiter.api.Test;

/** An application with its own {@code Clock} producer follows the container's clock. */
@EmbeddedContainerTest
@Deploy(clock = "2030-01-31T09:00:00Z")
class ClockTest {
    @Dependent
    public static class Resources {
        @Produces
        Clock clock() {
            return Clock.system(ZoneId.of("Europe/Berlin"));
        }
    }

    @Stateless
    public static class Invoices {
        @Inject
        Clock clock;

        public LocalDate today() {
            return LocalDate.now(clock);
        }
    }

    @Replace
    Clock clock;

    @Test
    void dateMovesWithTheClock(Invoices invoices, ContainerClock time) {
        time.advance(Duration.ofDays(1));

        assertThat(invoices.today()).isEqualTo("2030-02-01");
    }
}
