package io.beanpot.internal.jdbc;

import io.beanpot.ContainerException;
import io.beanpot.internal.transaction.Transactions;
import java.sql.Connection;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** The one connection to a database that all work of a transaction shares. */
final class TransactionConnection {
    private final Pools pools;
    private @Nullable Connection connection;
    private boolean enlisted;

    /** Agroal keeps a connection that it could not enlist, and would hand it out next time as if it had. */
    private @Nullable SQLException refusal;

    private TransactionConnection(Pools pools) {
        this.pools = pools;
    }

    static Connection of(Database database, Transactions transactions) throws SQLException {
        return transactions
                .completions()
                .resource(
                        database,
                        TransactionConnection.class,
                        () -> new TransactionConnection(database.pools()),
                        TransactionConnection::release)
                .get(transactions);
    }

    private synchronized Connection get(Transactions transactions) throws SQLException {
        // An application can close it by way of a result set or the metadata. The pool then gives the same one again.
        if (connection == null || connection.isClosed()) {
            enlisted |= !transactions.isDoomed();
            // A transaction that is marked for rollback enlists nothing more, but its work must still come to nothing.
            connection = enlisted ? join() : pools.plain();
            if (!enlisted) {
                connection.setAutoCommit(false);
            }
        }
        return connection;
    }

    private Connection join() throws SQLException {
        if (refusal != null) {
            throw new SQLException(refusal.getMessage(), refusal.getSQLState(), refusal);
        }
        try {
            return pools.joining();
        } catch (SQLException e) {
            refusal = e;
            throw e;
        }
    }

    private synchronized void release() {
        try (Connection released = connection) {
            if (released != null && !enlisted) {
                H2Rollbacks.guard(released, released::rollback);
            }
        } catch (SQLException e) {
            throw new ContainerException("A connection cannot be released after its transaction: " + e.getMessage(), e);
        }
    }
}
