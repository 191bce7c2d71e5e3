package io.beanpot.internal.application.model;

/**
 * A class with {@code @ManagedBean}, which the platform had until Jakarta EE 10: Managed Beans 1.0. It is a CDI bean that
 * {@code @Resource} and JNDI reach too.
 *
 * @param name empty if it has none
 */
public record ManagedBean(Class<?> type, String name) {
    public static final String ANNOTATION = "jakarta.annotation.ManagedBean";
}
