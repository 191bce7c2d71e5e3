package io.beanpot.internal.lang;

import io.beanpot.Action;
import io.beanpot.Task;
import org.jspecify.annotations.Nullable;

/** Lets code without a result go where a task is wanted. */
public final class Tasks {
    private Tasks() {}

    @SuppressWarnings("NullAway") // On Java 17 it cannot read the nullness of a type argument.
    public static <X extends Exception> Task<@Nullable Void, X> of(Action<X> action) {
        return () -> {
            action.run();
            return null;
        };
    }
}
