package io.beanpot.internal.core.transaction;

import jakarta.transaction.Transaction;

/** Hears of the transactions that the container or the application demarcates, for the events of their CDI scope. */
public interface ScopeListener {
    ScopeListener NONE = new ScopeListener() {};

    default void begun(Transaction transaction) {}

    default void ending(Transaction transaction) {}

    default void ended(Transaction transaction) {}
}
