package io.beanpot.internal.core.transaction;

import io.beanpot.Task;
import jakarta.transaction.HeuristicMixedException;
import jakarta.transaction.HeuristicRollbackException;
import jakarta.transaction.NotSupportedException;
import jakarta.transaction.RollbackException;
import jakarta.transaction.SystemException;
import jakarta.transaction.TransactionManager;
import jakarta.transaction.UserTransaction;
import org.jspecify.annotations.Nullable;

/** The application's {@link UserTransaction}, which refuses calls wherever the container demarcates transactions. */
public final class ContainerUserTransaction implements UserTransaction {
    private final TransactionManager announcing;
    private final ContainerTransactionManager timeouts;
    private final UserTransactionAccess access = new UserTransactionAccess();
    private volatile Runnable onBegin = () -> {};

    ContainerUserTransaction(TransactionManager announcing, ContainerTransactionManager timeouts) {
        this.announcing = announcing;
        this.timeouts = timeouts;
    }

    /** Sets what runs in each transaction that this begins. */
    public void onBegin(Runnable action) {
        onBegin = action;
    }

    /**
     * Runs a bean's code, with or without the right to use this. A time-out that the bean sets for its own transactions
     * does not stay on the thread.
     */
    public <T extends @Nullable Object, X extends Exception> T allowing(boolean allowed, Task<T, X> task) throws X {
        boolean outerAllowed = access.getAvailability();
        int outerTimeout = allowed ? timeouts.exchangeTimeout(0) : 0;
        access.setAvailability(allowed);
        try {
            return task.call();
        } finally {
            access.setAvailability(outerAllowed);
            if (allowed) {
                timeouts.exchangeTimeout(outerTimeout);
            }
        }
    }

    @Override
    public void begin() throws NotSupportedException, SystemException {
        manager().begin();
        onBegin.run();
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
        return announcing;
    }
}
