package io.beanpot.internal.subsystem.jdbc;

import io.beanpot.ContainerException;
import io.beanpot.internal.core.transaction.AbortedByDatabase;
import io.beanpot.internal.core.transaction.Transactions;
import io.beanpot.internal.support.sql.H2Engine;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The one connection to a database that all work of a transaction shares. */
final class TransactionConnection {
    private final Database database;
    private final Transactions transactions;
    private final Optional<PostgreSqlDifferences> differences;
    private @Nullable Connection connection;
    private boolean enlisted;

    private TransactionConnection(Database database, Transactions transactions) {
        this.database = database;
        this.transactions = transactions;
        this.differences =
                database.isH2AsPostgreSql() ? Optional.of(new PostgreSqlDifferences(database)) : Optional.empty();
        differences.ifPresent(watched -> transactions.completions().after(watched::ended));
    }

    static TransactionConnection of(Database database, Transactions transactions) {
        return transactions
                .completions()
                .resource(
                        database,
                        TransactionConnection.class,
                        () -> new TransactionConnection(database, transactions),
                        TransactionConnection::release);
    }

    void ran(String sql) {
        differences.ifPresent(watched -> watched.ran(sql));
    }

    void failed(SQLException error) {
        differences.ifPresent(watched -> watched.failed(error));
        if (database.rollsBackSilently(error)) {
            transactions.completions().veto(new AbortedByDatabase(database, error));
        }
    }

    synchronized Connection get() throws SQLException {
        // An application can close it by way of a result set or the metadata. The pool then gives the same one again.
        if (connection == null || connection.isClosed()) {
            enlisted |= !transactions.isDoomed();
            // A transaction that is marked for rollback enlists nothing more, but its work must still come to nothing.
            connection =
                    enlisted ? database.pools().joining() : database.pools().plain();
            if (!enlisted) {
                connection.setAutoCommit(false);
            }
        }
        return connection;
    }

    private synchronized void release() {
        try (Connection released = connection) {
            if (released != null && !enlisted) {
                H2Engine.guardRollback(released, released::rollback);
            }
        } catch (SQLException e) {
            throw new ContainerException("A connection cannot be released after its transaction: " + e.getMessage(), e);
        }
    }
}
