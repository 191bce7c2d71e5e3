package io.beanpot.internal.cdi;

import org.jspecify.annotations.Nullable;

/** Fills the {@code @Resource}, {@code @EJB} and persistence members of whatever CDI creates. */
public interface ResourceInjector {

    /** Injects an instance and its class's static members. For no instance, CDI is about to read a static producer field. */
    void inject(Class<?> type, @Nullable Object target);
}
