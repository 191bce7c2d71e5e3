package io.beanpot.internal.subsystem.timer;

import io.beanpot.internal.core.transaction.Transactions;
import io.beanpot.internal.subsystem.jdbc.Database;
import io.beanpot.internal.support.sql.Queries;
import jakarta.ejb.EJBException;
import jakarta.transaction.Status;
import java.sql.Connection;
import java.sql.SQLException;

/** Runs statements on the store's tables in the right transaction. */
record TimerDatabase(Database database, Transactions transactions) {
    /** What is done with the tables. */
    interface Work<T, X extends Exception> {
        T on(TimerTables tables) throws X, SQLException;
    }

    /** Whether the thread's transaction takes work that may commit. */
    boolean isInTransaction() {
        return transactions.status() == Status.STATUS_ACTIVE;
    }

    /** In the thread's transaction, or else in one of its own. */
    <T, X extends Exception> T inCurrent(Work<T, X> work) throws X, SQLException {
        if (!isInTransaction()) {
            return inOwn(work);
        }
        try (Connection connection = database.dataSource(true).getConnection()) {
            return work.on(new TimerTables(connection));
        }
    }

    /** In a transaction of the connection's own, which has no time-out and leaves the thread without one. */
    @SuppressWarnings("try") // The resource is there only to be closed.
    <T, X extends Exception> T inOwn(Work<T, X> work) throws X, SQLException {
        try (Connection connection = database.dataSource(false).getConnection();
                Rollback unlessCommitted = connection::rollback) {
            connection.setAutoCommit(false);
            T result = work.on(new TimerTables(connection));
            connection.commit();
            return result;
        }
    }

    /** For the timer service, whose methods throw {@code EJBException} where the system fails. */
    <T> T forBean(Work<T, RuntimeException> work) {
        try {
            return inCurrent(work);
        } catch (SQLException e) {
            throw new EJBException("The timer store in " + database + " has failed: " + Queries.reason(e), e);
        }
    }

    /** As {@link #forBean}, but a transaction that can only roll back gets no change. */
    void change(Work<?, RuntimeException> work) {
        if (!transactions.isDoomed()) {
            forBean(work);
        }
    }

    private interface Rollback extends AutoCloseable {
        @Override
        void close() throws SQLException;
    }
}
