package io.beanpot.internal.core.security;

import static java.util.Objects.requireNonNullElse;

import io.beanpot.Task;
import io.beanpot.internal.core.work.Threads;
import io.beanpot.internal.security.Caller;
import org.jspecify.annotations.Nullable;

/** The identities of each thread. On the container's threads they are only ever set around a task, so none lingers. */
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

    /** Replaced to log out all threads at once. */
    private volatile ThreadLocal<@Nullable Identity> logins = new ThreadLocal<>();

    /** Sets who calls from any thread that is not the container's, unless that thread says otherwise. */
    public void setClient(Caller caller) {
        client = new Identity(caller);
        logins = new ThreadLocal<>();
    }

    /** Sets who calls from this thread, until the result is run or the client is set. */
    public Runnable logIn(Caller caller) {
        ThreadLocal<@Nullable Identity> current = logins;
        current.set(new Identity(caller));
        return current::remove;
    }

    public Identity current() {
        Identity assumed = identity.get();
        return assumed != null
                ? assumed
                : Threads.isContainers(Thread.currentThread()) ? NOBODY : requireNonNullElse(logins.get(), client);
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
