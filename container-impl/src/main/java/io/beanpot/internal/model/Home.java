package io.beanpot.internal.model;

import java.lang.reflect.Method;
import java.util.Map;

/**
 * An Enterprise Beans 2 home interface.
 *
 * @param initializers the bean method that each {@code create} method of a stateful bean's home runs
 */
public record Home(Class<?> type, View component, Map<Method, Method> initializers) {}
