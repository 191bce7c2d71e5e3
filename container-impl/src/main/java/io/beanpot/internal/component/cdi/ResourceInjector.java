package io.beanpot.internal.component.cdi;

import java.lang.reflect.Field;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Fills the {@code @Resource}, {@code @EJB} and persistence members of whatever CDI creates. */
public interface ResourceInjector {

    /** Injects an instance and its class's static members. For no instance, CDI is about to read a static producer field. */
    void inject(Class<?> type, @Nullable Object target);

    /** What a producer field stands for that {@link #inject} has left empty. It throws the reason, unless that is gone. */
    Optional<Object> valueOf(Class<?> type, Field producer);
}
