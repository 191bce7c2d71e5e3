package io.beanpot.internal.application.model;

import jakarta.ejb.LockType;
import jakarta.ejb.TransactionAttributeType;
import java.lang.reflect.Method;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * A method that the container calls on a client's or a timer's behalf, with all that applies to it.
 *
 * @param declared the method of the view
 * @param implementation the method of the bean class, never a bridge
 * @param accessTimeout how long to wait for the instance; negative for ever, and absent for the configured default
 * @param interceptors the default, class and method interceptors, in order
 */
public record BusinessMethod(
        Method declared,
        Method implementation,
        TransactionAttributeType transaction,
        Permission permission,
        LockType lock,
        Optional<Duration> accessTimeout,
        boolean asynchronous,
        Removal removal,
        List<InterceptorClass> interceptors) {

    /** Whether a call ends a stateful session. */
    public enum Removal {
        NEVER,
        ALWAYS,
        UNLESS_APPLICATION_EXCEPTION
    }
}
