package io.beanpot.internal.component.invocation;

import io.beanpot.Task;
import org.jspecify.annotations.Nullable;

/** Surrounds a time-out method inside its transaction, so that what a timer store writes commits with the method's work. */
public interface TimeoutClaim {
    /** For a timer that nobody else could fire. */
    TimeoutClaim NONE = Task::call;

    /** Runs the method, unless somebody else has this expiration. */
    void around(Task<@Nullable Object, Exception> method) throws Exception;
}
