package io.beanpot.internal.support.lang;

import io.beanpot.Action;
import io.beanpot.Task;
import io.beanpot.internal.support.reflect.Members;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/** Adapts actions and methods to {@link Task}s whose result may be null. */
@SuppressWarnings("NullAway") // On Java 17 it cannot read the nullness of a type argument.
public final class Tasks {
    private Tasks() {}

    public static <X extends Exception> Task<@Nullable Void, X> of(Action<X> action) {
        return () -> {
            action.run();
            return null;
        };
    }

    public static Task<@Nullable Object, Exception> invoking(
            Method method, Object target, @Nullable Object[] arguments) {
        return () -> Members.invoke(method, target, arguments);
    }
}
