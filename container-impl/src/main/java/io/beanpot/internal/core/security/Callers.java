package io.beanpot.internal.core.security;

import static java.util.Objects.requireNonNullElse;

import io.beanpot.Task;
import io.beanpot.internal.core.work.Threads;
import io.beanpot.internal.security.Caller;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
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

    private final ThreadLocal<@Nullable Supplier<Identity>> identity = new ThreadLocal<>();
    /** The users that clients' threads run as at present. */
    private final Map<Thread, Caller> runningAs = new ConcurrentHashMap<>();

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
        Supplier<Identity> assumed = identity.get();
        return assumed != null
                ? assumed.get()
                : Threads.isContainers(Thread.currentThread()) ? NOBODY : requireNonNullElse(logins.get(), client);
    }

    public <T extends @Nullable Object, X extends Exception> T with(Identity assumed, Task<T, X> task) throws X {
        return following(() -> assumed, task);
    }

    /** Runs a task whose identity may change on the way, as that of a request does with a login. */
    public <T extends @Nullable Object, X extends Exception> T following(Supplier<Identity> assumed, Task<T, X> task)
            throws X {
        Supplier<Identity> outer = identity.get();
        identity.set(assumed);
        try {
            return task.call();
        } finally {
            identity.set(outer);
        }
    }

    /** Runs a client's task as a user, whom {@link #clients()} lists meanwhile. */
    public <T extends @Nullable Object, X extends Exception> T asClient(Caller caller, Task<T, X> task) throws X {
        Thread thread = Thread.currentThread();
        Caller outer = Threads.isContainers(thread) ? null : runningAs.put(thread, caller);
        try {
            return with(new Identity(caller), task);
        } finally {
            runningAs.compute(thread, (same, inner) -> outer);
        }
    }

    /** Who may have sent what arrives from a client now. It is one user, unless several threads run as different ones. */
    public Set<Caller> clients() {
        Set<Caller> users = Set.copyOf(runningAs.values());
        return users.isEmpty() ? Set.of(client.incoming()) : users;
    }
}
