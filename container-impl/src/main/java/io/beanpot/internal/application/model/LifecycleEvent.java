package io.beanpot.internal.application.model;

import jakarta.ejb.TransactionAttributeType;
import java.util.List;

/** The interceptors and the transaction attribute of one event in a bean's life cycle. */
public record LifecycleEvent(List<InterceptorClass> interceptors, TransactionAttributeType transaction) {}
