package io.beanpot;

import org.jspecify.annotations.Nullable;

/**
 * Code that gives a result. A checked exception passes through the container with its own type.
 *
 * @param <T> the result
 * @param <X> what the code may throw
 */
@FunctionalInterface
public interface Task<T extends @Nullable Object, X extends Exception> {

    /**
     * Runs the code.
     *
     * @return its result
     * @throws X if it fails
     */
    T call() throws X;
}
