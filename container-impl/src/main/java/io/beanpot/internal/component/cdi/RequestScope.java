package io.beanpot.internal.component.cdi;

import io.beanpot.Task;
import jakarta.enterprise.context.BeforeDestroyed;
import jakarta.enterprise.context.Destroyed;
import jakarta.enterprise.context.Initialized;
import jakarta.enterprise.context.RequestScoped;
import jakarta.enterprise.inject.spi.Bean;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jboss.weld.context.RequestContext;
import org.jboss.weld.contexts.unbound.RequestContextImpl;
import org.jboss.weld.event.ContextEvent;
import org.jboss.weld.event.FastEvent;
import org.jboss.weld.manager.BeanManagerImpl;
import org.jspecify.annotations.Nullable;

/** The request scope, for the threads on which no web container would provide it. */
public final class RequestScope {
    private final BeanManagerImpl manager;
    private final LazyRequestContext context;
    private final FastEvent<Object> initialized;
    private final FastEvent<Object> beforeDestroyed;
    private final FastEvent<Object> destroyed;

    RequestScope(BeanManagerImpl manager) {
        this.manager = manager;
        this.context = new LazyRequestContext(WeldInternals.contextsOf(RequestScoped.class, manager)
                .filter(RequestContextImpl.class::isInstance)
                .map(RequestContext.class::cast)
                .findFirst()
                .orElseThrow());
        manager.addContext(context);
        this.initialized = FastEvent.of(Object.class, manager, Initialized.Literal.REQUEST);
        this.beforeDestroyed = FastEvent.of(Object.class, manager, BeforeDestroyed.Literal.REQUEST);
        this.destroyed = FastEvent.of(Object.class, manager, Destroyed.Literal.REQUEST);
    }

    /** Runs a task in the thread's request, or in one of its own if there is none. */
    public <T extends @Nullable Object, X extends Exception> T within(Task<T, X> task) throws X {
        if (isActive()) {
            return task.call();
        }
        context.begin();
        try {
            initialized.fire(ContextEvent.REQUEST_INITIALIZED_EJB);
            return task.call();
        } finally {
            try {
                beforeDestroyed.fire(ContextEvent.REQUEST_BEFORE_DESTROYED_EJB);
            } finally {
                context.end();
            }
            destroyed.fire(ContextEvent.REQUEST_DESTROYED_EJB);
        }
    }

    /** A resource that is opened once per request and closed with it, if there is a request. */
    public <T> Optional<T> resource(Object key, Class<T> type, Supplier<T> open, Consumer<T> close) {
        return isActive()
                ? Optional.of(resources(manager.getPassivationCapableBean(RequestResources.class.getName()))
                        .get(key, type, open, close))
                : Optional.empty();
    }

    private <T> RequestResources resources(Bean<T> bean) {
        return (RequestResources)
                manager.getContext(RequestScoped.class).get(bean, manager.createCreationalContext(bean));
    }

    private boolean isActive() {
        return context.hasBegun() || manager.isContextActive(RequestScoped.class);
    }
}
