package io.beanpot;

import org.jspecify.annotations.Nullable;

/** The container could not do what it was asked. The message says what, where, and what to do about it. */
public class ContainerException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /**
     * Creates an exception without a cause.
     *
     * @param message what went wrong
     */
    public ContainerException(String message) {
        super(message);
    }

    /**
     * Creates an exception with a cause.
     *
     * @param message what went wrong
     * @param cause the failure behind it, if any
     */
    public ContainerException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
