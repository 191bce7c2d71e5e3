package io.beanpot.internal.component.cdi;

import io.beanpot.internal.support.lang.Teardown;
import jakarta.enterprise.context.RequestScoped;
import jakarta.enterprise.context.spi.Contextual;
import jakarta.enterprise.context.spi.CreationalContext;
import java.lang.annotation.Annotation;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jboss.weld.context.RequestContext;
import org.jboss.weld.context.WeldAlterableContext;
import org.jboss.weld.context.api.ContextualInstance;
import org.jspecify.annotations.Nullable;

/**
 * The request scope of a call that has not used it yet, as most never do. The first use activates Weld's context, which
 * takes over from then on.
 */
final class LazyRequestContext implements WeldAlterableContext {
    private final RequestContext real;
    private final ThreadLocal<Boolean> begun = ThreadLocal.withInitial(() -> false);

    LazyRequestContext(RequestContext real) {
        this.real = real;
    }

    boolean hasBegun() {
        return begun.get();
    }

    void begin() {
        begun.set(true);
    }

    /** The scope is still active while its objects are destroyed. */
    void end() {
        try {
            if (real.isActive()) {
                Teardown.run(this::destroyInstances, () -> real.clearAndSet(List.of()), real::deactivate);
            }
        } finally {
            begun.set(false);
        }
    }

    /** Weld walks its live map, which fails where one object's end is the first use of another. */
    private void destroyInstances() {
        Set<Contextual<?>> destroyed = new HashSet<>();
        for (int known = -1; known < destroyed.size(); ) {
            known = destroyed.size();
            List.copyOf(real.getAllContextualInstances()).stream()
                    .filter(instance -> destroyed.add(instance.getContextual()))
                    .forEach(LazyRequestContext::destroyKeepingItReachable);
        }
    }

    private static <T> void destroyKeepingItReachable(ContextualInstance<T> instance) {
        instance.getContextual().destroy(instance.getInstance(), instance.getCreationalContext());
    }

    @Override
    public Collection<ContextualInstance<?>> getAllContextualInstances() {
        return isActive() ? List.of() : real.getAllContextualInstances();
    }

    @Override
    public void clearAndSet(Collection<ContextualInstance<?>> instances) {
        if (isActive()) {
            real.activate();
        }
        real.clearAndSet(instances);
    }

    @Override
    public Class<? extends Annotation> getScope() {
        return RequestScoped.class;
    }

    @Override
    public boolean isActive() {
        return begun.get() && !real.isActive();
    }

    @Override
    public <T> T get(Contextual<T> bean, CreationalContext<T> creation) {
        if (isActive()) {
            real.activate();
        }
        return real.get(bean, creation);
    }

    @Override
    public <T> @Nullable T get(Contextual<T> bean) {
        return isActive() ? null : real.get(bean);
    }

    @Override
    public void destroy(Contextual<?> bean) {
        if (!isActive()) {
            real.destroy(bean);
        }
    }
}
