package io.beanpot.internal.application.model;

import java.util.List;

/** A type through which a bean is called. */
public record View(ViewKind kind, Class<?> type, List<BusinessMethod> methods) {}
