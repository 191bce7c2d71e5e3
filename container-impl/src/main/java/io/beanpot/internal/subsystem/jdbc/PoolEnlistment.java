package io.beanpot.internal.subsystem.jdbc;

import io.agroal.api.transaction.TransactionAware;
import io.agroal.api.transaction.TransactionIntegration;
import io.agroal.narayana.BaseXAResource;
import io.agroal.pool.ConnectionHandler;
import io.beanpot.ContainerException;
import io.beanpot.internal.core.transaction.Transactions;
import io.beanpot.internal.support.problem.Causes;
import jakarta.transaction.RollbackException;
import jakarta.transaction.Status;
import jakarta.transaction.Synchronization;
import jakarta.transaction.SystemException;
import jakarta.transaction.Transaction;
import java.sql.SQLException;
import java.sql.SQLTransactionRollbackException;
import javax.transaction.xa.XAResource;
import org.jspecify.annotations.Nullable;

/**
 * Makes a pool's connections join the current transaction, and return when it ends. Agroal's own integration with
 * Narayana would report each failed commit without XA as a rollback, and would commit after the other resources.
 */
record PoolEnlistment(Database database, Transactions transactions) implements TransactionIntegration {

    @Override
    public @Nullable TransactionAware getTransactionAware() {
        return transactions.isRunning()
                ? (TransactionAware) transactions.registry().getResource(this)
                : null;
    }

    @Override
    public void associate(TransactionAware connection, @Nullable XAResource resource) throws SQLException {
        Transaction transaction = transactions.current();
        if (transaction == null || !transactions.isRunning()) {
            throw new SQLTransactionRollbackException("The transaction has ended", "40000");
        } else if (getTransactionAware() != null) {
            return;
        }
        try {
            connection.transactionCheckCallback(() -> isUnfinished(transaction));
            enlist(transaction, (ConnectionHandler) connection, resource);
            transactions.registry().registerInterposedSynchronization(new Return(connection));
            transactions.registry().putResource(this, connection);
        } catch (SQLException | RollbackException | SystemException | IllegalStateException e) {
            connection.setFlushOnly(); // The pool would hand it out again as it is, half enlisted.
            connection.transactionEnd();
            throw new SQLException("It cannot join the transaction. " + Causes.summary(e), "25000", e);
        }
    }

    @Override
    public boolean disassociate(TransactionAware connection) {
        return true;
    }

    /** Recovery makes connections of its own. */
    @Override
    public void addResourceRecoveryFactory(ResourceRecoveryFactory factory) {}

    @Override
    public void removeResourceRecoveryFactory(ResourceRecoveryFactory factory) {}

    private void enlist(Transaction transaction, ConnectionHandler pooled, @Nullable XAResource resource)
            throws RollbackException, SystemException, SQLException {
        if (resource == null) {
            pooled.transactionStart();
            transactions.enlist(new LocalBranch(pooled, database));
            return;
        }
        XAResource branch = new BaseXAResource(
                pooled, new XaBranch(resource, pooled.rawConnection(), database), database.toString());
        if (!transaction.enlistResource(transactions.participant(branch, database, () -> discard(pooled)))) {
            throw new RollbackException("The database refuses to begin a branch");
        }
    }

    private static void discard(ConnectionHandler pooled) {
        pooled.transactionBeforeCompletion(false);
        pooled.setFlushOnly();
    }

    private static boolean isUnfinished(Transaction transaction) throws SQLException {
        try {
            return switch (transaction.getStatus()) {
                case Status.STATUS_COMMITTED, Status.STATUS_ROLLEDBACK, Status.STATUS_NO_TRANSACTION -> false;
                default -> true;
            };
        } catch (SystemException e) {
            throw new SQLException("The transaction manager failed: " + Causes.summary(e), e);
        }
    }

    private record Return(TransactionAware connection) implements Synchronization {
        @Override
        public void beforeCompletion() {}

        @Override
        public void afterCompletion(int status) {
            try {
                connection.transactionEnd();
            } catch (SQLException e) {
                throw new ContainerException("A connection cannot return to its pool: " + e.getMessage(), e);
            }
        }
    }
}
