package io.beanpot.failures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.beanpot.EmbeddedContainer;
import io.beanpot.junit.EmbeddedContainerTest;
import io.beanpot.office.Notes;
import io.beanpot.office.Reminders;
import io.beanpot.office.Tally;
import io.beanpot.support.Outcome;
import io.beanpot.test.Deploy;
import io.beanpot.test.Replace;
import io.beanpot.test.Tolerate;
import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import jakarta.annotation.Resource;
import jakarta.ejb.EJB;
import jakarta.enterprise.concurrent.ManagedExecutorService;
import jakarta.inject.Inject;
import jakarta.jms.ConnectionFactory;
import jakarta.transaction.UserTransaction;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;
import javax.sql.DataSource;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;

/** Nothing that goes wrong around a test goes unreported. */
@SuppressWarnings("FutureReturnValueIgnored") // That is what is under test.
class SilenceTest {

    @EmbeddedContainerTest
    abstract static class InOffice {
        @Inject
        EmbeddedContainer container;

        @EJB
        Reminders reminders;

        @EJB
        Notes notes;

        @Resource
        DataSource source;

        @Resource
        ConnectionFactory connections;

        @Resource
        UserTransaction transaction;

        @Resource
        ManagedExecutorService executor;

        static String fail() {
            throw new IllegalStateException("in the background");
        }
    }

    static class Leaking extends InOffice {
        @Test
        void transaction() throws Exception {
            transaction.begin();
        }

        @Test
        void connection() throws Exception {
            source.getConnection();
        }

        @Test
        void messaging() {
            connections.createContext();
        }

        @Test
        void transactionOfATask() {
            executor.submit(() -> {
                transaction.begin();
                return null;
            });
        }

        @Test
        void afterAFailure() throws Exception {
            source.getConnection();
            throw new AssertionError("the first failure");
        }

        @Test
        @Tolerate(leaks = true)
        void tolerated() throws Exception {
            source.getConnection();
        }
    }

    @Test
    void leakFailsTheTestThatLeftItAndShowsWhere() {
        Outcome outcome = Outcome.ofJupiter(Leaking.class);

        assertThat(outcome.failureOf("transaction"))
                .hasMessageMatching(
                        "A transaction was left open\\. It was opened at .*Leaking.transaction\\(SilenceTest.java:\\d+\\)\\.");
        assertThat(outcome.failureOf("connection"))
                .hasMessageContainingAll(
                        "A connection to the data source default was left open", "Leaking.connection(");
        assertThat(outcome.failureOf("messaging"))
                .hasMessageContainingAll("A connection to the embedded broker was left open", "Leaking.messaging(");
        assertThat(outcome.failureOf("transactionOfATask"))
                .hasMessageContainingAll("A transaction was left open", "lambda$transactionOfATask");
        assertThat(outcome.printed("afterAFailure"))
                .startsWith("java.lang.AssertionError: the first failure")
                .contains("was left open");
        assertThat(outcome.passed()).containsExactly("tolerated");
    }

    static class Tidy extends InOffice {
        static Connection ofTheClass;

        @jakarta.ejb.Singleton
        @jakarta.ejb.Startup
        public static class Holder {
            @Resource
            DataSource source;

            private Connection held;

            @PostConstruct
            void open() throws SQLException {
                held = source.getConnection();
            }

            @PreDestroy
            void close() throws SQLException {
                held.close();
            }
        }

        @BeforeAll
        static void open(DataSource source) throws SQLException {
            ofTheClass = source.getConnection();
        }

        @BeforeEach
        void begin() throws Exception {
            transaction.begin();
        }

        @RepeatedTest(2)
        void runs() throws SQLException {
            assertThat(ofTheClass.isValid(1)).isTrue();
        }

        @AfterEach
        void end() throws Exception {
            transaction.rollback();
        }
    }

    @Test
    void whatIsClosedInTimeIsNoLeakAndWhatTheClassLeavesFailsTheClass() {
        Outcome outcome = Outcome.ofJupiter(Tidy.class);

        assertThat(outcome.passed()).hasSize(2);
        assertThat(outcome.failures()).hasSize(1);
        assertThat(outcome.failureOf("SilenceTest$Tidy")).hasMessageContaining("Tidy.open(");
    }

    static class Failing extends InOffice {
        @Test
        void voidCall() {
            reminders.later(InOffice::fail);
        }

        @Test
        void unreadFuture() {
            reminders.compute(InOffice::fail);
        }

        @Test
        void task() {
            executor.execute(InOffice::fail);
        }

        @Test
        void timer() {
            reminders.remind(Duration.ZERO, "fail");
        }

        @Test
        void deadLetter() {
            container.messages().send("inbox", "poison");
        }

        @Test
        void readFuture() {
            assertThatThrownBy(reminders.compute(InOffice::fail)::get).hasRootCauseMessage("in the background");
        }

        @Test
        void taken() {
            reminders.later(InOffice::fail);

            assertThat(container.takeBackgroundFailures())
                    .singleElement()
                    .asString()
                    .contains("in the background");
        }

        @Test
        void listedDeadLetter() {
            container.messages().send("inbox", "poison");
            container.awaitIdle();

            assertThat(container.messages().deadLetters()).hasSize(1);
        }

        @Test
        @Tolerate(backgroundFailures = true)
        void tolerated() {
            reminders.later(InOffice::fail);
        }
    }

    @Test
    void backgroundFailureFailsTheTestUnlessSomebodySawIt() {
        Outcome outcome = Outcome.ofJupiter(Failing.class);

        assertThat(outcome.passed()).containsExactlyInAnyOrder("readFuture", "taken", "listedDeadLetter", "tolerated");
        assertThat(outcome.failureOf("voidCall"))
                .hasMessageContaining("the asynchronous call of Reminders.later")
                .hasRootCauseMessage("in the background");
        assertThat(outcome.failureOf("unreadFuture")).hasRootCauseMessage("in the background");
        assertThat(outcome.failureOf("task")).hasRootCauseMessage("in the background");
        assertThat(outcome.failureOf("timer"))
                .hasMessageContaining("the timer \"fail\" of Reminders.due")
                .hasRootCauseMessage("forgotten");
        assertThat(outcome.failureOf("deadLetter"))
                .hasMessageContaining("a message for queue://inbox")
                .hasRootCauseMessage("indigestible");
    }

    @Deploy(properties = "beanpot.idle-timeout=200ms")
    static class Busy extends InOffice {
        @Test
        void leavesWorkRunning() {
            reminders.later(java.util.concurrent.locks.LockSupport::park);
        }

        @Test
        void next() {
            assertThat(notes.texts()).isEmpty();
        }
    }

    @Test
    void workThatDoesNotEndFailsItsTestAndIsInterrupted() {
        Outcome outcome = Outcome.ofJupiter(Busy.class);

        assertThat(outcome.failureOf("leavesWorkRunning")).hasMessageContainingAll("still busy", "Reminders.later");
        assertThat(outcome.passed()).containsExactly("next");
    }

    static class FailingToStart extends InOffice {
        @Replace
        Tally tally = new Tally();

        @jakarta.ejb.Singleton
        @jakarta.ejb.Startup
        public static class Fragile {
            static final AtomicBoolean BREAKS = new AtomicBoolean(true);

            @PostConstruct
            void start() {
                if (BREAKS.getAndSet(false)) {
                    fail();
                }
            }
        }

        @RepeatedTest(2)
        void runs() {
            assertThat(notes.texts()).isEmpty();
        }
    }

    @Test
    void startThatFailsFailsOnlyThatTest() {
        Outcome outcome = Outcome.ofJupiter(FailingToStart.class);

        assertThat(outcome.failureOf("repetition 1 of 2")).hasMessageContaining("the @Startup singleton failed");
        assertThat(outcome.passed()).containsExactly("repetition 2 of 2");
    }
}
