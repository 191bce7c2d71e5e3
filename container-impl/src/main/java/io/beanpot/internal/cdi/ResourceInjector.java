package io.beanpot.internal.cdi;

import org.jspecify.annotations.Nullable;

/** Fills the {@code @Resource}, {@code @EJB} and persistence members of whatever CDI creates. */
public interface ResourceInjector {

    /** Injects an instance, or for none the static producer fields that CDI is about to read. */
    void inject(Class<?> type, @Nullable Object target);
}
