package io.beanpot.servers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.awaitility.Awaitility.await;

import io.beanpot.support.ContainerTest;
import io.beanpot.support.Events;
import io.beanpot.support.Postgres;
import io.beanpot.support.Relay;
import io.beanpot.support.Sql;
import io.beanpot.support.Tripwire;
import jakarta.annotation.Resource;
import jakarta.ejb.EJB;
import jakarta.ejb.EJBException;
import jakarta.ejb.EJBTransactionRolledbackException;
import jakarta.ejb.MessageDriven;
import jakarta.ejb.Stateless;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.jms.JMSConsumer;
import jakarta.jms.JMSContext;
import jakarta.jms.Message;
import jakarta.jms.MessageListener;
import jakarta.jms.Queue;
import jakarta.transaction.RollbackException;
import jakarta.transaction.TransactionManager;
import jakarta.transaction.Transactional;
import java.net.URI;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Commits that a database refuses, or does not answer. What the caller hears is true, and no message goes alone. */
public class FailedCommitsTest extends ContainerTest {
    private static final String DEFERRED_KEY = "create table entry (number int unique deferrable initially deferred)";

    /** Makes the server end the session in the middle of its commit. */
    private static final String HANG_UP = """
            create table entry (number int);
            create function hang_up() returns trigger language plpgsql
              as 'begin perform pg_terminate_backend(pg_backend_pid()), pg_sleep(10); return null; end';
            create constraint trigger hanging_up after insert on entry initially deferred
              for each row execute function hang_up()""";

    private final Postgres postgres = Postgres.newDatabase();

    public static class Duplicate extends Exception {
        private static final long serialVersionUID = 1L;
    }

    @Stateless
    public static class Clerk {
        @Resource
        DataSource source;

        @Inject
        JMSContext messaging;

        @Resource(lookup = "jms/out")
        Queue out;

        public void run(String sql) {
            Sql.execute(source, sql);
        }

        /** Takes each step in turn: "send", a statement, or a statement after "try" whose error is ignored. */
        public void work(String... steps) {
            for (String step : steps) {
                if (step.equals("send")) {
                    messaging.createProducer().send(out, "done");
                } else if (step.startsWith("try ")) {
                    assertThat(catchThrowable(() -> readAll(step.substring(4)))).isInstanceOf(SQLException.class);
                } else {
                    run(step);
                }
            }
        }

        public void workAndRefuse(String... steps) throws Duplicate {
            work(steps);
            throw new Duplicate();
        }

        private void readAll(String sql) throws SQLException {
            try (Connection connection = source.getConnection();
                    Statement statement = connection.createStatement()) {
                statement.setFetchSize(1);
                if (statement.execute(sql)) {
                    for (ResultSet rows = statement.getResultSet(); rows.next(); ) {
                        Events.add(rows.getString(1));
                    }
                }
            }
        }
    }

    @MessageDriven(mappedName = "in")
    public static class Inbox implements MessageListener {
        @EJB
        Clerk clerk;

        @Override
        public void onMessage(Message message) {
            clerk.run("insert into entry values (1), (1)");
        }
    }

    private Clerk deployOn(String url, boolean xa, String schema) {
        Sql.execute(postgres.direct(), schema);
        postgres.as("default").forEach(this::set);
        set("beanpot.datasource.default.url", url);
        if (!xa) {
            set("beanpot.datasource.default.class", "org.postgresql.Driver");
        }
        set("beanpot.messaging.redeliveries", "1");
        set("beanpot.transaction.recovery-interval", "50ms");
        return deployed(Clerk.class, Inbox.class, Office.class);
    }

    private Clerk deployOn(boolean xa, String schema) {
        return deployOn(postgres.url(), xa, schema);
    }

    private List<String> rows() {
        return Sql.column(postgres.direct(), "select number from entry");
    }

    private String nextMessage() {
        try (JMSConsumer consumer = container.bean(JMSContext.class).createConsumer(lookup("jms/out", Queue.class))) {
            return consumer.receiveBodyNoWait(String.class);
        }
    }

    private void assertNothingHappened() {
        assertThat(rows()).isEmpty();
        assertThat(nextMessage()).isNull();
        assertThat(Sql.column(
                        postgres.direct(), "select gid from pg_prepared_xacts where database = current_database()"))
                .isEmpty();
        assertThat(warnings.take()).as("Narayana's").isNotEmpty();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void refusedCommitTakesItsMessageWithIt(boolean xa) {
        Clerk clerk = deployOn(xa, DEFERRED_KEY);
        String twice = "insert into entry values (1), (1)";

        for (List<String> steps : List.of(List.of(twice, "send"), List.of("send", twice), List.of(twice))) {
            assertThatThrownBy(() -> clerk.work(steps.toArray(String[]::new)))
                    .isInstanceOf(EJBTransactionRolledbackException.class)
                    .hasMessageContaining("duplicate key");
        }

        assertNothingHappened();
    }

    @Test
    void messageThatCannotBeStoredWithoutXaIsNotConsumed() {
        deployOn(false, DEFERRED_KEY);

        container.messages().send("in", "job");
        container.awaitIdle();

        assertThat(container.messages().deadLetters()).hasSize(1);
        assertNothingHappened();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void anyErrorThatTheServerAnswersACommitWithIsARollback(boolean xa) {
        Clerk clerk =
                deployOn(xa, HANG_UP.replaceFirst("perform .*?;", "raise ''not today'' using errcode = ''40001'';"));

        for (String other : List.of("send", "select 1")) {
            assertThatThrownBy(() -> clerk.work("insert into entry values (1)", other))
                    .isInstanceOf(EJBTransactionRolledbackException.class)
                    .hasMessageContaining("not today");
        }

        assertNothingHappened();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void caughtErrorRollsBackAndTellsTheCaller(boolean xa) {
        Clerk clerk = deployOn(xa, Ledger.TABLE);

        for (String failing : List.of("try select 1 / 0", "try select 1 / (3 - n) from generate_series(1, 5) n")) {
            for (String other : List.of("send", "select 1")) {
                assertThatThrownBy(() -> clerk.work("insert into entry values (1)", other, failing))
                        .isInstanceOf(EJBTransactionRolledbackException.class)
                        .hasMessageContainingAll("an SQL error was caught", "division by zero");
            }
        }

        assertNothingHappened();
    }

    @ApplicationScoped
    public static class Office {
        @EJB
        Clerk clerk;

        @Transactional
        void work(String... steps) {
            clerk.work(steps);
        }
    }

    @Test
    void transactionalMethodIsToldOfACaughtErrorToo() {
        deployOn(true, Ledger.TABLE);

        assertThatThrownBy(() -> container.bean(Office.class).work("send", "try select 1 / 0"))
                .isInstanceOf(RollbackException.class)
                .hasMessageContainingAll("an SQL error was caught", "division by zero");

        assertNothingHappened();
    }

    @Test
    void beanMayTellOfACaughtErrorInItsOwnWords() {
        Clerk clerk = deployOn(true, Ledger.TABLE);

        Throwable thrown = catchThrowable(() -> clerk.workAndRefuse("send", "try insert into entry values ('x')"));

        assertThat(thrown).isInstanceOf(Duplicate.class);
        assertThat(thrown.getSuppressed()).singleElement().asString().contains("did not commit");
        assertNothingHappened();
    }

    @Test
    void errorThatASavepointUndoesIsNoHarm() {
        deployOn(true, Ledger.TABLE)
                .work("insert into entry values (1)", "savepoint s", "try select 1 / 0", "rollback to s", "send");

        assertThat(rows()).containsExactly("1");
        assertThat(nextMessage()).isEqualTo("done");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void commitWithoutAnAnswerIsNotCalledARollback(boolean xa) {
        Clerk clerk = deployOn(xa, HANG_UP);

        assertThatThrownBy(() -> clerk.run("insert into entry values (1)"))
                .isExactlyInstanceOf(EJBException.class)
                .hasMessageContaining("may have committed");

        assertThat(warnings.take()).as("Narayana's").isNotEmpty();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void messageWaitsForTheOutcomeOfACommitWithoutXa(boolean commits) throws Exception {
        int port = URI.create(postgres.url().substring("jdbc:".length())).getPort();
        try (Relay relay = new Relay(port)) {
            Clerk clerk = deployOn(
                    postgres.url().replace("localhost:" + port, "127.0.0.1:" + relay.port()),
                    false,
                    commits ? Ledger.TABLE : DEFERRED_KEY);
            relay.beforeEachAnswer(opened -> {
                String query = "select query from pg_stat_activity where datname = current_database()";
                if (Sql.column(postgres.direct(), query).contains("COMMIT")) {
                    relay.sever();
                }
            });

            assertThatThrownBy(() -> clerk.work("send", "insert into entry values (1), (1)"))
                    .isExactlyInstanceOf(EJBException.class)
                    .hasMessageContaining("may have committed");
            assertThat(nextMessage()).isNull();

            relay.beforeEachAnswer(opened -> {});
            relay.mend();
            await().until(() -> warnings.notes().stream().anyMatch(note -> note.startsWith("Recovered")));
            assertThat(rows()).hasSize(commits ? 2 : 0);
            assertThat(nextMessage()).isEqualTo(commits ? "done" : null);
            container.close();
        }
        assertThat(warnings.take()).as("Narayana's").isNotEmpty();
    }

    @Test
    void branchThatAnAdministratorEndsLeavesTheOutcomeOpen() {
        Clerk clerk = deployOn(true, Ledger.TABLE);
        Runnable administrator = () -> Sql.column(
                        postgres.direct(), "select gid from pg_prepared_xacts where database = current_database()")
                .forEach(branch -> Sql.execute(postgres.direct(), "commit prepared '" + branch + "'"));

        assertThatThrownBy(() -> container.inTransaction(() -> {
                    lookup("java:/TransactionManager", TransactionManager.class)
                            .getTransaction()
                            .enlistResource(new Tripwire("commit", administrator));
                    clerk.work("insert into entry values (1)", "send");
                }))
                .hasMessageContaining("may have committed");

        assertThat(rows()).containsExactly("1");
        assertThat(nextMessage()).isEqualTo("done");
        assertThat(warnings.take()).as("Narayana's").isNotEmpty();
    }
}
