package io.beanpot.support;

import jakarta.transaction.Status;
import jakarta.transaction.Synchronization;
import jakarta.transaction.TransactionSynchronizationRegistry;
import javax.naming.Context;
import javax.naming.InitialContext;
import javax.naming.NamingException;

/** Look-ups without the checked exception. */
@SuppressWarnings("BanJNDI") // The container's own names are what is under test.
public final class Jndi {
    private Jndi() {}

    /** Looks a name up as an application would, through {@code new InitialContext()}. */
    public static Object lookup(String name) {
        try {
            return InitialContext.doLookup(name);
        } catch (NamingException e) {
            throw new IllegalStateException(e.getMessage(), e);
        }
    }

    public static Object lookup(Context context, String name) {
        try {
            return context.lookup(name);
        } catch (NamingException e) {
            throw new IllegalStateException(e.getMessage(), e);
        }
    }

    /** What identifies the current transaction, or null outside one. */
    public static Object transactionKey() {
        return registry().getTransactionKey();
    }

    public static TransactionSynchronizationRegistry registry() {
        return (TransactionSynchronizationRegistry) lookup("java:comp/TransactionSynchronizationRegistry");
    }

    /** Notes among the events how the current transaction ends. */
    public static void watchTransaction() {
        registry().registerInterposedSynchronization(new Synchronization() {
            @Override
            public void beforeCompletion() {}

            @Override
            public void afterCompletion(int status) {
                Events.add(status == Status.STATUS_COMMITTED ? "committed" : "rolled back");
            }
        });
    }
}
