package io.beanpot.persistence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.beanpot.support.ContainerTest;
import io.beanpot.support.Sql;
import jakarta.annotation.Resource;
import jakarta.ejb.SessionContext;
import jakarta.ejb.Stateless;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.sql.Connection;
import java.sql.Statement;
import java.time.Duration;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicReference;
import javax.sql.DataSource;
import org.h2.api.Trigger;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** H2 by itself undoes a row twice if another session prepares, or commits to a file, at that moment. */
class ConcurrentRollbackTest extends ContainerTest {
    private static final AtomicReference<Thread> RIVAL = new AtomicReference<>();

    /** Runs just after a row is undone, and lets the rival get as far as it can. */
    public static class Pause implements Trigger {
        @Override
        public void fire(Connection connection, Object[] before, Object[] after) {
            Thread rival = RIVAL.getAndSet(null);
            if (rival != null) {
                rival.start();
                await().pollInSameThread().until(() -> {
                    ThreadInfo state = ManagementFactory.getThreadMXBean().getThreadInfo(rival.getId());
                    return state == null
                            || state.getLockOwnerId() == Thread.currentThread().getId();
                });
            }
        }
    }

    @Stateless
    public static class Seats {
        @Resource(lookup = "jdbc/seats")
        DataSource seats;

        @Resource(lookup = "jdbc/other")
        DataSource other;

        @Resource
        SessionContext context;

        /** The second data source makes the commit one of two phases. */
        public void book() {
            Sql.execute(seats, "insert into seat values (1)");
            Sql.execute(other, "call 1");
        }

        public void bookAndCancel() {
            book();
            context.setRollbackOnly();
        }

        public void cancelAndBook() {
            context.setRollbackOnly();
            book();
        }
    }

    enum Rollback {
        MANAGED,
        DOOMED,
        LOCAL,
        BY_CLOSING
    }

    @ParameterizedTest
    @CsvSource({"MANAGED, false", "DOOMED, false", "LOCAL, false", "BY_CLOSING, false", "MANAGED, true"})
    void aRollbackUndoesNoOtherTransactionsWork(Rollback rollback, boolean stored) throws Exception {
        if (stored) {
            set("beanpot.data-dir", folder.resolve("data").toString());
        }
        Seats seats = deployed(Seats.class);
        DataSource source = lookup("jdbc/seats", DataSource.class);
        Sql.execute(source, "create table seat (id int primary key)");
        Sql.execute(
                source,
                "create trigger pause after delete, rollback on seat for each row call '" + Pause.class.getName()
                        + "'");
        FutureTask<Void> booking = new FutureTask<>(seats::book, null);
        RIVAL.set(new Thread(booking));

        switch (rollback) {
            case MANAGED -> seats.bookAndCancel();
            case DOOMED -> seats.cancelAndBook();
            case LOCAL, BY_CLOSING -> {
                try (Connection connection = source.getConnection();
                        Statement statement = connection.createStatement()) {
                    connection.setAutoCommit(false);
                    statement.execute("insert into seat values (1)");
                    if (rollback == Rollback.LOCAL) {
                        connection.rollback();
                    }
                }
            }
        }

        assertThat(booking).succeedsWithin(Duration.ofSeconds(15));
        assertThat(Sql.column(source, "select id from seat")).containsExactly("1");
    }
}
