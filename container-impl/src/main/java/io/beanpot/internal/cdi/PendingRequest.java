package io.beanpot.internal.cdi;

import jakarta.enterprise.context.RequestScoped;
import jakarta.enterprise.context.spi.AlterableContext;
import jakarta.enterprise.context.spi.Contextual;
import jakarta.enterprise.context.spi.CreationalContext;
import java.lang.annotation.Annotation;
import org.jboss.weld.context.RequestContext;
import org.jspecify.annotations.Nullable;

/**
 * The request scope of a call that has not used it yet, as most never do. The first use activates Weld's context, which
 * takes over from then on.
 */
final class PendingRequest implements AlterableContext {
    private final RequestContext real;
    private final ThreadLocal<Boolean> begun = ThreadLocal.withInitial(() -> false);

    PendingRequest(RequestContext real) {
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
                real.invalidate();
                real.deactivate();
            }
        } finally {
            begun.set(false);
        }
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
