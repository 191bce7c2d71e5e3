package io.beanpot.mocks;

import static java.lang.annotation.RetentionPolicy.RUNTIME;
import static org.assertj.core.api.Assertions.assertThat;

import io.beanpot.ContainerClock;
import io.beanpot.junit.EmbeddedContainerTest;
import io.beanpot.test.Deploy;
import io.beanpot.test.Isolation;
import io.beanpot.test.Replace;
import jakarta.annotation.PostConstruct;
import jakarta.ejb.Singleton;
import jakarta.ejb.Startup;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.context.SessionScoped;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Inject;
import jakarta.inject.Qualifier;
import java.io.Serializable;
import java.lang.annotation.Retention;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;

/** An application that produces its own clocks. */
@EmbeddedContainerTest
@Deploy(classes = OwnClockTest.Clocks.class, clock = OwnClockTest.START)
class OwnClockTest {
    static final String START = "2030-01-01T23:00:00Z";
    private static final ZoneId TOKYO = ZoneId.of("Asia/Tokyo");

    @Inject
    Office office;

    @Qualifier
    @Retention(RUNTIME)
    @interface Utc {}

    @ApplicationScoped
    public static class Clocks {
        @Produces
        Clock local() {
            return Clock.system(TOKYO);
        }

        @Produces
        @Utc
        @ApplicationScoped
        Clock utc() {
            return Clock.systemUTC();
        }
    }

    @Singleton
    @Startup
    public static class Office {
        @Inject
        Clock local;

        @Inject
        @Utc
        Clock utc;

        private ZonedDateTime opened;

        @PostConstruct
        void open() {
            opened = now();
        }

        public ZonedDateTime opened() {
            return opened;
        }

        public ZonedDateTime now() {
            return ZonedDateTime.now(local);
        }

        public ZonedDateTime nowInUtc() {
            return ZonedDateTime.now(utc);
        }
    }

    @SessionScoped
    public static class Visitor implements Serializable {
        @Inject
        Clock clock;

        public ZonedDateTime now() {
            return ZonedDateTime.now(clock);
        }
    }

    @Test
    void keepsThemUnlessTheTestReplacesThem(ContainerClock time) {
        time.set(Instant.EPOCH);

        assertThat(office.now().getYear()).isGreaterThan(2000);
    }

    @Nested
    class FieldWithoutAValue {
        @Replace
        Clock clock;

        @Replace
        @Utc
        Clock utc;

        @RepeatedTest(2)
        void givesTheContainersTimeInTheApplicationsZone(ContainerClock time, Visitor visitor) {
            time.advance(Duration.ofDays(1));

            assertThat(office.opened()).hasToString("2030-01-02T08:00+09:00[Asia/Tokyo]");
            assertThat(office.now()).hasToString("2030-01-03T08:00+09:00[Asia/Tokyo]");
            assertThat(visitor.now()).hasToString("2030-01-03T08:00+09:00[Asia/Tokyo]");
            assertThat(office.nowInUtc()).hasToString("2030-01-02T23:00Z");
            assertThat(ZonedDateTime.now(clock.withZone(ZoneOffset.UTC))).hasToString("2030-01-02T23:00Z");
        }
    }

    @Nested
    @Deploy(classes = Clocks.class, clock = START, isolation = Isolation.DATA)
    class ApplicationThatStartsOnce {
        @Replace
        Clock clock;

        @RepeatedTest(2)
        void followsTheContainersTimeInEachTest(ContainerClock time) {
            time.advance(Duration.ofDays(1));

            assertThat(office.now()).hasToString(time.instant().atZone(TOKYO).toString());
            assertThat(ZonedDateTime.now(clock)).hasToString(office.now().toString());
        }
    }
}
