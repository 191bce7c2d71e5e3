package io.beanpot.internal.transaction;

import jakarta.transaction.HeuristicMixedException;
import jakarta.transaction.HeuristicRollbackException;
import jakarta.transaction.NotSupportedException;
import jakarta.transaction.RollbackException;
import jakarta.transaction.SystemException;
import jakarta.transaction.TransactionManager;
import jakarta.transaction.UserTransaction;

/** The application's own hand on transactions, refused wherever the container demarcates them. */
final class ContainerUserTransaction implements UserTransaction {
    private final Transactions transactions;
    private final UserTransactionAccess access = new UserTransactionAccess();

    ContainerUserTransaction(Transactions transactions) {
        this.transactions = transactions;
    }

    @Override
    public void begin() throws NotSupportedException, SystemException {
        manager().begin();
        transactions.begunByUser();
    }

    @Override
    public void commit()
            throws RollbackException, HeuristicMixedException, HeuristicRollbackException, SystemException {
        manager().commit();
    }

    @Override
    public void rollback() throws SystemException {
        manager().rollback();
    }

    @Override
    public void setRollbackOnly() throws SystemException {
        manager().setRollbackOnly();
    }

    @Override
    public int getStatus() throws SystemException {
        return manager().getStatus();
    }

    @Override
    public void setTransactionTimeout(int seconds) throws SystemException {
        manager().setTransactionTimeout(seconds);
    }

    private TransactionManager manager() {
        if (!access.getAvailability()) {
            throw new IllegalStateException(
                    "UserTransaction cannot be used where the container manages the transaction. Use a bean with @TransactionManagement(BEAN).");
        }
        return transactions.announcingManager();
    }
}
