package io.beanpot.internal.application.model;

import java.lang.reflect.Method;
import java.util.Map;

/**
 * An Enterprise Beans 2 home interface.
 *
 * @param initializers the bean method that each {@code create} method of a stateful bean's home runs
 * @param permissions for the methods of the home and the component interface that no bean method stands behind
 */
public record Home(
        Class<?> type, View component, Map<Method, Method> initializers, Map<Method, Permission> permissions) {}
