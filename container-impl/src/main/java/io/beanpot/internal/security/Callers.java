package io.beanpot.internal.security;

import static java.util.Objects.requireNonNullElse;

import io.beanpot.Task;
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

    public Identity current() {
        return requireNonNullElse(identity.get(), NOBODY);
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
