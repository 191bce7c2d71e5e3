package io.beanpot.internal.component.bean;

import jakarta.ejb.EJBException;
import jakarta.ejb.IllegalLoopbackException;
import jakarta.transaction.Transaction;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Serializes the use of a stateful session: Enterprise Beans 4.0, 4.3.13. A thread holds the lock for a call. The
 * transaction that the call ran in holds it on, until it completes.
 */
final class SessionLock {
    private @Nullable Thread holder;
    private @Nullable Transaction transaction;
    private @Nullable Thread transactionThread;
    private final Deque<Runnable> deferred = new ArrayDeque<>();

    /** @param wanted the transaction that the call will run in, if that exists already */
    synchronized void acquire(Object call, @Nullable Transaction wanted, long nanos) {
        Thread thread = Thread.currentThread();
        if (thread.equals(holder)) {
            throw new IllegalLoopbackException(
                    call
                            + " is called while the same session is in a call on this thread; stateful beans are not reentrant");
        }
        long start = System.nanoTime();
        while (holder != null || (transaction != null && !transaction.equals(wanted))) {
            if (holder == null && thread.equals(transactionThread)) {
                throw new EJBException(
                        call + " would run outside the transaction that its session still takes part in");
            }
            long remaining = nanos - (System.nanoTime() - start);
            if (remaining <= 0) {
                throw AccessTimeouts.expired(call, nanos);
            }
            try {
                TimeUnit.NANOSECONDS.timedWait(this, remaining);
            } catch (InterruptedException e) {
                throw AccessTimeouts.interrupted(call, e);
            }
        }
        holder = thread;
    }

    synchronized boolean tryAcquire() {
        if (holder != null) {
            return false;
        }
        holder = Thread.currentThread();
        return true;
    }

    /** Takes the lock, or else leaves the action for its holder to run before letting go. */
    synchronized boolean acquireOrDefer(Runnable action) {
        return tryAcquire() || !deferred.add(action);
    }

    /** Lets go, unless an action was deferred meanwhile. That is then returned, and the lock is still held. */
    synchronized @Nullable Runnable releaseOrTakeDeferred() {
        if (deferred.isEmpty()) {
            holder = null;
            notifyAll();
        }
        return deferred.poll();
    }

    synchronized boolean isHeldByCurrentThread() {
        return Thread.currentThread().equals(holder);
    }

    synchronized boolean isInTransaction() {
        return transaction != null;
    }

    synchronized void setTransaction(@Nullable Transaction current) {
        transaction = current;
        transactionThread = current == null ? null : Thread.currentThread();
    }
}
