package io.beanpot.internal.security;

import io.beanpot.Task;
import io.beanpot.internal.work.Threads;
import org.jspecify.annotations.Nullable;

/** The identities of each thread. They are only ever set around a task, so none lingers on a pooled thread. */
public final class Callers {

    /**
     * Who called the running code, and as whom it calls others. The two differ inside a {@code @RunAs} bean.
     */
    public record Identity(Caller incoming, Caller outgoing) {
        public Identity(Caller caller) {
            this(caller, caller);
        }
    }

    private static final Identity NOBODY = new Identity(Caller.ANONYMOUS);

    private final ThreadLocal<@Nullable Identity> identity = new ThreadLocal<>();

    private volatile Identity client = NOBODY;

    /** Sets who calls from any thread that is not the container's, unless that thread says otherwise. */
    public void setClient(Caller caller) {
        client = new Identity(caller);
    }

    public Identity current() {
        Identity assumed = identity.get();
        return assumed != null ? assumed : Threads.isContainers(Thread.currentThread()) ? NOBODY : client;
    }

    public <T extends @Nullable Object, X extends Exception> T with(Identity assumed, Task<T, X> task) throws X {
        Identity outer = identity.get();
        identity.set(assumed);
        try {
            return task.call();
        } finally {
            identity.set(outer);
        }
    }
}
