package io.beanpot.internal.application.model;

import jakarta.enterprise.inject.spi.InterceptionType;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;

/** The lifecycle and interceptor methods of one class, a superclass's before its subclass's. */
public record Callbacks(Map<InterceptionType, List<Method>> methods) {

    public List<Method> of(InterceptionType type) {
        return methods.getOrDefault(type, List.of());
    }
}
