package io.beanpot.failures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.beanpot.EmbeddedContainer;
import io.beanpot.Trace;
import io.beanpot.Trace.Kind;
import io.beanpot.junit.EmbeddedContainerTest;
import io.beanpot.office.Notes;
import io.beanpot.office.Reminders;
import io.beanpot.support.Sql;
import io.beanpot.test.Deploy;
import jakarta.ejb.EJB;
import jakarta.ejb.EJBException;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import jakarta.transaction.UserTransaction;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

@EmbeddedContainerTest
class TraceTest {
    @Inject
    EmbeddedContainer container;

    @EJB
    Notes notes;

    @EJB
    Reminders reminders;

    @Inject
    Clerk clerk;

    @ApplicationScoped
    public static class Clerk {
        @EJB
        Notes notes;

        @Transactional
        public void refuse() {
            notes.add("refused");
            throw new IllegalArgumentException("not today");
        }
    }

    @Test
    void countsAndListsStatements(Trace trace) {
        notes.add("one");
        trace.clear();

        notes.texts();

        assertThat(trace.count(Kind.SQL)).isEqualTo(1);
        assertThat(trace.events()).extracting(Trace.Event::kind).containsExactly(Kind.CALL, Kind.TRANSACTION, Kind.SQL);
        assertThat(trace.events(Kind.SQL).get(0).text()).startsWith("select").contains("from Note");
    }

    @Test
    void followsCausesAcrossThreads(Trace trace) {
        reminders.later(() -> container.messages().send("inbox", "hello"));
        container.awaitIdle();

        Trace.Event insert = trace.events(Kind.SQL).stream()
                .filter(event -> event.text().startsWith("insert"))
                .findFirst()
                .orElseThrow();
        assertThat(Stream.iterate(
                                insert,
                                Objects::nonNull,
                                event -> event.parent().orElse(null))
                        .skip(1)
                        .map(Object::toString))
                .containsExactly(
                        "transaction -> committed",
                        "delivery to Inbox",
                        "send to queue://inbox",
                        "transaction -> committed",
                        "Reminders.later");
    }

    @Test
    void saysWhyEachTransactionRolledBack(Trace trace, UserTransaction transaction) throws Exception {
        assertThatThrownBy(clerk::refuse).hasMessage("not today");
        assertThatThrownBy(() -> notes.change(9, "absent")).isInstanceOf(EJBException.class);
        container.inTransaction(transaction::setRollbackOnly);
        container.faults().failNextPrepare();
        assertThatThrownBy(() -> notes.add("doomed")).isInstanceOf(EJBException.class);

        assertThat(trace.events(Kind.TRANSACTION).stream()
                        .filter(Trace.Event::failed)
                        .map(Trace.Event::outcome))
                .satisfiesExactly(
                        outcome -> assertThat(outcome)
                                .isEqualTo("rolled back: Clerk.refuse threw IllegalArgumentException: not today"),
                        outcome ->
                                assertThat(outcome).startsWith("rolled back: Notes.change threw NullPointerException"),
                        outcome -> assertThat(outcome).isEqualTo("rolled back: setRollbackOnly was called"),
                        outcome -> assertThat(outcome)
                                .startsWith("did not commit:")
                                .contains("failNextPrepare"));
    }

    @Test
    void showsNoPassword(Trace trace, DataSource source) {
        Sql.execute(source, "create user if not exists somebody password 'hunter2'; drop user somebody");
        assertThatThrownBy(() -> Sql.execute(source, "create user somebody password E'it\\'s hunter2' 'hunter2'"))
                .isInstanceOf(IllegalStateException.class);

        assertThat(trace.toString()).contains("password '***'").doesNotContain("hunter2");
    }

    @Nested
    @Deploy(properties = "beanpot.trace=5")
    class WhenShort {
        @Test
        void keepsTheLastEventsAndStillCountsAll(Trace trace) {
            IntStream.range(0, 10).forEach(i -> notes.texts());

            assertThat(trace.events()).hasSize(5);
            assertThat(trace.count(Kind.SQL)).isEqualTo(10);
            assertThatThrownBy(() -> trace.events(Kind.SQL)).hasMessageContaining("Raise beanpot.trace");
        }
    }

    @Nested
    @Deploy(properties = "beanpot.trace=0")
    class WhenOff {
        @Test
        void saysSo() {
            assertThatThrownBy(container::trace).hasMessageContaining("The trace is off");
        }
    }
}
