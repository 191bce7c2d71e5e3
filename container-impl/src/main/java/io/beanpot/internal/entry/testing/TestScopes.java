package io.beanpot.internal.entry.testing;

import io.beanpot.Task;
import io.beanpot.internal.component.cdi.TestCdiScopes;
import io.beanpot.internal.core.naming.CurrentNamespace;
import io.beanpot.internal.core.naming.Namespace;
import io.beanpot.internal.core.server.CurrentFacesContext;
import io.beanpot.internal.core.transaction.Transactions;
import io.beanpot.internal.support.lang.Tasks;
import jakarta.transaction.Transaction;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The CDI scopes, the JNDI namespace and the transaction of one test. They go with it from method to method, on whichever
 * thread each one runs, and are on no thread in between.
 */
public final class TestScopes {
    private final Namespace client;
    private final Transactions transactions;
    private final TestCdiScopes scopes;
    private final Optional<CurrentFacesContext> faces;
    private final Set<Thread> inside = new HashSet<>();
    private @Nullable Transaction transaction;

    TestScopes(Namespace client, Transactions transactions, TestCdiScopes scopes, Optional<CurrentFacesContext> faces) {
        this.faces = faces;
        this.client = client;
        this.transactions = transactions;
        this.scopes = scopes;
    }

    /** Tells the observers that the scopes begin. */
    public void begin() {
        client.run(scopes::announce);
    }

    /** Runs some of the test's code inside them. Only an {@link Exception} could pass through the container by itself. */
    public void run(TestCode code) throws Throwable {
        List<Throwable> thrown = new ArrayList<>();
        Task<@Nullable Void, RuntimeException> task = Tasks.of(() -> {
            try {
                code.run();
            } catch (Throwable e) {
                thrown.add(e);
            }
        });
        boolean outermost = arrive();
        try {
            CurrentNamespace.bequeath(
                    client,
                    () -> faces.isPresent() ? faces.get().during(() -> scopes.enter(task)) : scopes.enter(task));
        } finally {
            if (outermost) {
                leave();
            }
        }
        if (!thrown.isEmpty()) {
            throw thrown.get(0);
        }
    }

    /** Whether every thread has left in time. One that a time-out has abandoned may not. */
    public synchronized boolean awaitDeparture(Duration patience) {
        long deadline = System.nanoTime() + patience.toNanos();
        try {
            while (!inside.isEmpty() && deadline - System.nanoTime() > 0) {
                TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return inside.isEmpty();
    }

    /** Ends the scopes. A transaction that is still open is left to the leak check. */
    public void end() {
        client.run(scopes::close);
    }

    private synchronized boolean arrive() {
        boolean outermost = inside.add(Thread.currentThread());
        if (outermost) {
            transactions.resume(transaction);
            transaction = null;
        }
        return outermost;
    }

    private synchronized void leave() {
        Optional.ofNullable(transactions.suspend()).ifPresent(open -> transaction = open);
        transactions.resetTimeout();
        inside.remove(Thread.currentThread());
        notifyAll();
    }
}
