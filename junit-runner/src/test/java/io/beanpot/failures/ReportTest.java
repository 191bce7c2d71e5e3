package io.beanpot.failures;

import static org.assertj.core.api.Assertions.assertThat;

import io.beanpot.EmbeddedContainer;
import io.beanpot.junit.EmbeddedContainerTest;
import io.beanpot.office.Notes;
import io.beanpot.office.Reminders;
import io.beanpot.support.Outcome;
import io.beanpot.test.Deploy;
import io.beanpot.test.internal.harness.FailureCollector;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;

/** What a failing test shows. */
class ReportTest {

    @EmbeddedContainerTest
    @Deploy(clock = "2030-01-07T09:00:00Z", properties = "beanpot.messaging.redeliveries=1")
    static class Failing {
        @Test
        void reminderIsWritten(EmbeddedContainer container, Notes notes, Reminders reminders) {
            notes.label(notes.add("first").id);
            container.inTransaction(() -> container.messages().send("inbox", "poison"));
            reminders.remind(Duration.ofMinutes(5), "<script>alert(1)</script>");
            reminders.remind(Duration.ofDays(1), "tomorrow");
            container.clock().advance(Duration.ofHours(1));

            assertThat(notes.texts()).containsExactly("first", "<b>reminder</b>");
        }

        @Test
        void skipped() {
            Assumptions.abort();
        }
    }

    @Test
    void failureCarriesTheTreeAndLinksToATimeline() throws IOException {
        Outcome outcome = Outcome.ofJupiter(Failing.class);
        String printed = outcome.printed("reminderIsWritten");

        assertThat(outcome.aborted()).containsExactly("skipped");
        assertThat(printed)
                .startsWith("org.opentest4j.AssertionFailedError")
                .containsSubsequence(
                        "Notes.add",
                        "transaction -> committed",
                        "insert into Note",
                        "-> 1 row",
                        "send to queue://inbox",
                        "delivery to Inbox [beanpot-message-",
                        "!! attempt 1 failed",
                        "!! rolled back: Inbox.onMessage threw IllegalStateException: indigestible",
                        "(1 more attempt failed alike)",
                        "the clock moves to 2030-01-07T10:00:00Z",
                        "of Reminders.due [beanpot-timer-",
                        "-- the test failed here --",
                        "waiting: the timer \"tomorrow\" of Reminders.due, due at 2030-01-08T09:00:00Z",
                        "Where it failed:",
                        ".reminderIsWritten(")
                .doesNotContain("attempt 2", "awaitIdle");
        assertThat(outcome.failureOf("reminderIsWritten").getStackTrace())
                .singleElement()
                .asString()
                .contains("reminderIsWritten");

        Path file = Path.of(URI.create(printed.replaceAll("(?s).*Timeline: (\\S+).*", "$1")));
        assertThat(file.getParent()).endsWith(Path.of("target", "beanpot"));
        assertThat(Files.readString(file))
                .contains("&lt;script&gt;alert(1)", "&lt;b&gt;reminder", "Waiting for the clock")
                .doesNotContain("<script", "<b>reminder", "src=", "href=");
    }

    public abstract static class Dao {
        @Transactional
        void save() {}
    }

    @EmbeddedContainerTest
    static class Hasty {
        @ApplicationScoped
        static class Customers extends Dao {}

        @Test
        void doesNotWait(Reminders reminders, Notes notes, Customers customers) {
            CountDownLatch failed = new CountDownLatch(1);
            Hasty.failed = failed;
            customers.save();
            reminders.later(() -> FailureCollector.unchecked(() -> {
                failed.await();
                notes.add("late");
            }));
            assertThat(notes.texts()).contains("late");
        }

        private static CountDownLatch failed;

        @AfterEach
        void letItGoOn() {
            failed.countDown();
        }
    }

    @Test
    void workThatGoesOnAfterAFailureIsPointedOut() {
        assertThat(Outcome.ofJupiter(Hasty.class).printed("doesNotWait"))
                .containsSubsequence(
                        "Customers.save", "-- the test failed here --", "Notes.add", "container.awaitIdle()");
    }
}
