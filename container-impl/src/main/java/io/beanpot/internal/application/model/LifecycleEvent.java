package io.beanpot.internal.application.model;

import jakarta.ejb.TransactionAttributeType;
import java.util.List;

/** What surrounds a bean's own callbacks for one event of its life cycle. */
public record LifecycleEvent(List<InterceptorClass> interceptors, TransactionAttributeType transaction) {}
