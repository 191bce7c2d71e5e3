package io.beanpot.internal.component.cdi;

import io.beanpot.internal.core.transaction.ScopeListener;
import jakarta.enterprise.context.BeforeDestroyed;
import jakarta.enterprise.context.Destroyed;
import jakarta.enterprise.context.Initialized;
import jakarta.transaction.Transaction;
import jakarta.transaction.TransactionScoped;
import org.jboss.weld.event.FastEvent;
import org.jboss.weld.manager.BeanManagerImpl;

/** Announces the beginning and the end of each {@code @TransactionScoped} context. */
final class TransactionScopeEvents implements ScopeListener {
    private final FastEvent<Transaction> initialized;
    private final FastEvent<Transaction> beforeDestroyed;
    private final FastEvent<Transaction> destroyed;

    TransactionScopeEvents(BeanManagerImpl manager) {
        this.initialized = FastEvent.of(Transaction.class, manager, Initialized.Literal.of(TransactionScoped.class));
        this.beforeDestroyed =
                FastEvent.of(Transaction.class, manager, BeforeDestroyed.Literal.of(TransactionScoped.class));
        this.destroyed = FastEvent.of(Transaction.class, manager, Destroyed.Literal.of(TransactionScoped.class));
    }

    @Override
    public void begun(Transaction transaction) {
        initialized.fire(transaction);
    }

    @Override
    public void ending(Transaction transaction) {
        beforeDestroyed.fire(transaction);
    }

    @Override
    public void ended(Transaction transaction) {
        destroyed.fire(transaction);
    }
}
