package io.beanpot.internal.subsystem.jdbc;

import io.agroal.pool.ConnectionHandler;
import io.beanpot.internal.core.transaction.LocalTransaction;
import io.beanpot.internal.core.transaction.Recoverable;
import io.beanpot.internal.core.transaction.XaCodes;
import io.beanpot.internal.support.sql.H2Engine;
import java.sql.SQLException;
import java.util.Optional;
import javax.transaction.xa.XAException;

/** A transaction's work on a pooled connection of a data source without XA. */
final class LocalBranch implements LocalTransaction {
    private final ConnectionHandler pooled;
    private final Database database;
    private boolean readOnly;

    LocalBranch(ConnectionHandler pooled, Database database) {
        this.pooled = pooled;
        this.database = database;
    }

    @Override
    public Recoverable server() {
        return database;
    }

    @Override
    public void verify() throws XAException {
        try {
            database.verify(pooled.rawConnection());
        } catch (SQLException e) {
            throw XaCodes.failure(XAException.XA_RBROLLBACK, e);
        }
    }

    @Override
    public Optional<String> receipt() throws XAException {
        try {
            if (!database.receipts().areOffered(pooled.rawConnection())) {
                return Optional.empty();
            }
            Optional<String> receipt = database.receipts().take(pooled.rawConnection());
            readOnly = receipt.isEmpty();
            return receipt;
        } catch (SQLException e) {
            throw XaCodes.failure(XAException.XA_RBROLLBACK, e);
        }
    }

    @Override
    public void commit() throws XAException {
        try {
            pooled.transactionBeforeCompletion(true);
            pooled.transactionCommit();
        } catch (SQLException e) {
            XAException failure = readOnly ? XaCodes.failure(XAException.XA_RBROLLBACK, e) : XaBranch.afterCommit(e);
            try {
                rollback(); // The pool would commit what a driver has kept, by switching auto-commit on again.
            } catch (XAException alsoFailed) {
                failure.addSuppressed(alsoFailed);
            }
            throw failure;
        }
    }

    @Override
    public void rollback() throws XAException {
        try {
            pooled.transactionBeforeCompletion(false);
            H2Engine.guardRollback(pooled.rawConnection(), pooled::transactionRollback);
        } catch (SQLException e) {
            pooled.setFlushOnly();
            throw XaCodes.failure(XAException.XAER_RMFAIL, e);
        }
    }
}
