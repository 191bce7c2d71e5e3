package io.beanpot.internal.subsystem.persistence.hibernate;

import io.beanpot.internal.core.transaction.Transactions;
import jakarta.transaction.Status;
import jakarta.transaction.Synchronization;
import jakarta.transaction.Transaction;
import jakarta.transaction.TransactionManager;
import jakarta.transaction.UserTransaction;
import org.hibernate.engine.transaction.jta.platform.spi.JtaPlatform;

/** The container's transactions as Hibernate sees them. */
record ContainerJtaPlatform(Transactions transactions) implements JtaPlatform {
    private static final long serialVersionUID = 1L;

    @Override
    public TransactionManager retrieveTransactionManager() {
        return transactions.manager();
    }

    @Override
    public UserTransaction retrieveUserTransaction() {
        return transactions.userTransaction();
    }

    @Override
    public Object getTransactionIdentifier(Transaction transaction) {
        return transaction;
    }

    @Override
    public boolean canRegisterSynchronization() {
        return transactions.status() == Status.STATUS_ACTIVE;
    }

    @Override
    public void registerSynchronization(Synchronization synchronization) {
        transactions.completions().interpose(synchronization);
    }

    @Override
    public int getCurrentStatus() {
        return transactions.status();
    }
}
