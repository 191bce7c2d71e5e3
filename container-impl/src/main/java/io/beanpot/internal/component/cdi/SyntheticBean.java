package io.beanpot.internal.component.cdi;

import io.beanpot.internal.core.replace.Replacements;
import io.beanpot.internal.support.inject.InjectionKey;
import jakarta.enterprise.context.Dependent;
import jakarta.enterprise.context.spi.CreationalContext;
import jakarta.enterprise.inject.spi.Bean;
import jakarta.enterprise.inject.spi.InjectionPoint;
import jakarta.enterprise.inject.spi.PassivationCapable;
import java.lang.annotation.Annotation;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** A dependent bean that the container adds for one injection key, with no class behind it. */
abstract class SyntheticBean implements Bean<Object>, PassivationCapable {

    private static final AtomicLong COUNT = new AtomicLong();

    final InjectionKey key;
    final Replacements replacements;
    private final String id = getClass().getName() + ":" + COUNT.incrementAndGet();

    SyntheticBean(InjectionKey key, Replacements replacements) {
        this.key = key;
        this.replacements = replacements;
    }

    @Override
    public final void destroy(Object instance, CreationalContext<Object> context) {}

    @Override
    public final Class<?> getBeanClass() {
        return key.rawType();
    }

    @Override
    public final Set<InjectionPoint> getInjectionPoints() {
        return Set.of();
    }

    @Override
    public final Class<? extends Annotation> getScope() {
        return Dependent.class;
    }

    @Override
    public final @Nullable String getName() {
        return null;
    }

    @Override
    public final Set<Class<? extends Annotation>> getStereotypes() {
        return Set.of();
    }

    @Override
    public final String getId() {
        return id;
    }

    /** Part of the interface until CDI 3. */
    public final boolean isNullable() {
        return false;
    }
}
