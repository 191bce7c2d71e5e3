package io.beanpot.internal.core.transaction;

import io.beanpot.internal.support.serial.ContainerObject;
import jakarta.transaction.HeuristicMixedException;
import jakarta.transaction.HeuristicRollbackException;
import jakarta.transaction.InvalidTransactionException;
import jakarta.transaction.NotSupportedException;
import jakarta.transaction.RollbackException;
import jakarta.transaction.SystemException;
import jakarta.transaction.Transaction;
import jakarta.transaction.TransactionManager;
import org.jspecify.annotations.Nullable;

/** The manager for all who begin and end transactions. It tells CDI, through a {@link ScopeListener}, of each one's scope. */
final class AnnouncingTransactionManager implements TransactionManager, ContainerObject {
    private final ContainerTransactionManager manager;
    private volatile ScopeListener scope = ScopeListener.NONE;

    AnnouncingTransactionManager(ContainerTransactionManager manager) {
        this.manager = manager;
    }

    void announceTo(ScopeListener listener) {
        scope = listener;
    }

    @Override
    public void begin() throws NotSupportedException, SystemException {
        manager.begin();
        announceBeginning();
    }

    /** Begins with the container's time-out, whatever this thread has set. */
    void beginForContainer() throws NotSupportedException, SystemException {
        manager.begin(0);
        announceBeginning();
    }

    @Override
    public void commit()
            throws RollbackException, HeuristicMixedException, HeuristicRollbackException, SystemException {
        Transaction transaction = announceEnd();
        try {
            manager.commit();
        } finally {
            scope.ended(transaction);
        }
    }

    @Override
    public void rollback() throws SystemException {
        Transaction transaction = announceEnd();
        try {
            manager.rollback();
        } finally {
            scope.ended(transaction);
        }
    }

    @Override
    public int getStatus() throws SystemException {
        return manager.getStatus();
    }

    @Override
    public @Nullable Transaction getTransaction() throws SystemException {
        return manager.getTransaction();
    }

    @Override
    public void setRollbackOnly() throws SystemException {
        manager.setRollbackOnly();
    }

    @Override
    public void setTransactionTimeout(int seconds) throws SystemException {
        manager.setTransactionTimeout(seconds);
    }

    @Override
    public @Nullable Transaction suspend() throws SystemException {
        return manager.suspend();
    }

    @Override
    public void resume(Transaction transaction) throws InvalidTransactionException, SystemException {
        manager.resume(transaction);
    }

    /** Whoever sees {@code begin} fail does not end the transaction, so a failing observer ends it here. */
    private void announceBeginning() throws SystemException {
        try {
            scope.begun(manager.running());
        } catch (RuntimeException | Error e) {
            rollback();
            throw e;
        }
    }

    private Transaction announceEnd() throws SystemException {
        Transaction transaction = manager.running();
        try {
            scope.ending(transaction);
        } catch (RuntimeException | Error e) {
            manager.rollback();
            throw e;
        }
        return transaction;
    }
}
