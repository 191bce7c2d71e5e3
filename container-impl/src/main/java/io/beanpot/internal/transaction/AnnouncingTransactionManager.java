package io.beanpot.internal.transaction;

import io.beanpot.internal.serial.ContainerObject;
import jakarta.transaction.HeuristicMixedException;
import jakarta.transaction.HeuristicRollbackException;
import jakarta.transaction.InvalidTransactionException;
import jakarta.transaction.NotSupportedException;
import jakarta.transaction.RollbackException;
import jakarta.transaction.SystemException;
import jakarta.transaction.Transaction;
import jakarta.transaction.TransactionManager;
import org.jspecify.annotations.Nullable;

/** The container's manager, for those who begin and end transactions with it themselves. It announces their scopes. */
record AnnouncingTransactionManager(Transactions transactions) implements TransactionManager, ContainerObject {
    @Override
    public void begin() throws NotSupportedException, SystemException {
        transactions.manager().begin();
        transactions.scopeBegun();
    }

    @Override
    public void commit()
            throws RollbackException, HeuristicMixedException, HeuristicRollbackException, SystemException {
        Runnable scopeEnded = transactions.scopeEnding();
        try {
            transactions.manager().commit();
        } finally {
            scopeEnded.run();
        }
    }

    @Override
    public void rollback() throws SystemException {
        Runnable scopeEnded = transactions.scopeEnding();
        try {
            transactions.manager().rollback();
        } finally {
            scopeEnded.run();
        }
    }

    @Override
    public int getStatus() {
        return transactions.status();
    }

    @Override
    public @Nullable Transaction getTransaction() {
        return transactions.current();
    }

    @Override
    public void setRollbackOnly() throws SystemException {
        transactions.manager().setRollbackOnly();
    }

    @Override
    public void setTransactionTimeout(int seconds) throws SystemException {
        transactions.manager().setTransactionTimeout(seconds);
    }

    @Override
    public @Nullable Transaction suspend() {
        return transactions.suspend();
    }

    @Override
    public void resume(Transaction transaction) throws InvalidTransactionException, SystemException {
        transactions.manager().resume(transaction);
    }
}
