package io.beanpot.internal.application.model;

import jakarta.enterprise.inject.spi.InterceptionType;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;

/** The lifecycle and interceptor methods of one class, a superclass's before its subclass's. */
public record Callbacks(Map<InterceptionType, List<Method>> methods) {

    /** Whether it intercepts a business or time-out method, and not a lifecycle event. */
    public static boolean surroundsMethod(InterceptionType type) {
        return type == InterceptionType.AROUND_INVOKE || type == InterceptionType.AROUND_TIMEOUT;
    }

    public List<Method> of(InterceptionType type) {
        return methods.getOrDefault(type, List.of());
    }
}
