package io.beanpot.internal.application.model;

/** An interceptor that is bound by name, through {@code @Interceptors} or the descriptor. */
public record InterceptorClass(Class<?> type, Callbacks callbacks) {}
