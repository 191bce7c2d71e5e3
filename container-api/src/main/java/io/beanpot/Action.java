package io.beanpot;

/**
 * Code that gives no result. A checked exception passes through the container with its own type.
 *
 * @param <X> what the code may throw
 */
@FunctionalInterface
public interface Action<X extends Exception> {

    /**
     * Runs the code.
     *
     * @throws X if it fails
     */
    void run() throws X;
}
