package io.beanpot.internal.subsystem.concurrency;

import io.beanpot.Task;
import io.beanpot.internal.core.naming.Namespace;
import io.beanpot.internal.core.security.Callers;
import io.beanpot.internal.core.transaction.Transactions;
import io.beanpot.internal.support.lang.Tasks;
import org.jspecify.annotations.Nullable;

/** What a task takes along from the code that handed it over: its names and its caller, but never its transaction. */
record ThreadContext(Namespace namespace, Callers.Identity identity, Callers callers, Transactions transactions) {

    <T extends @Nullable Object, X extends Exception> T call(Task<T, X> task) throws X {
        return callInCurrentTransaction(
                () -> transactions.outside(() -> transactions.userTransaction().allowing(true, task)));
    }

    <T extends @Nullable Object, X extends Exception> T callInCurrentTransaction(Task<T, X> task) throws X {
        return namespace.enter(() -> callers.with(identity, task));
    }

    void run(Runnable action) {
        call(Tasks.of(action::run));
    }
}
