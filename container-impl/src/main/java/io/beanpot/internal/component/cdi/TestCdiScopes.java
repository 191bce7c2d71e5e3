package io.beanpot.internal.component.cdi;

import io.beanpot.Task;
import io.beanpot.internal.support.lang.Tasks;
import io.beanpot.internal.support.lang.Teardown;
import jakarta.enterprise.context.BeforeDestroyed;
import jakarta.enterprise.context.ContextNotActiveException;
import jakarta.enterprise.context.Conversation;
import jakarta.enterprise.context.Destroyed;
import jakarta.enterprise.context.Initialized;
import jakarta.enterprise.context.spi.Contextual;
import jakarta.enterprise.context.spi.CreationalContext;
import java.lang.annotation.Annotation;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jboss.weld.manager.BeanManagerImpl;
import org.jspecify.annotations.Nullable;

/** The request, view, conversation and session of one test. They go with it from thread to thread. */
public final class TestCdiScopes implements AutoCloseable {

    private record Held<T>(Contextual<T> bean, T instance, CreationalContext<T> dependents) {
        void destroy() {
            bean.destroy(instance, dependents);
        }
    }

    private final BeanManagerImpl manager;
    private final TestContexts contexts;
    private final Map<Class<? extends Annotation>, Map<Contextual<?>, Held<?>>> instances = new ConcurrentHashMap<>();
    private final Teardown ends = new Teardown();

    final boolean inheritable;
    final Conversation conversation = new TestConversation();

    TestCdiScopes(BeanManagerImpl manager, TestContexts contexts, boolean inheritable) {
        this.manager = manager;
        this.contexts = contexts;
        this.inheritable = inheritable;
        contexts.scopes.forEach(scope -> instances.put(scope, new LinkedHashMap<>()));
    }

    /** Tells the observers that the scopes begin. */
    public void announce() {
        for (Class<? extends Annotation> scope : contexts.scopes) {
            ends.then(() -> end(scope));
            enter(Tasks.of(() -> fire(Initialized.Literal.of(scope))));
        }
    }

    public <T extends @Nullable Object, X extends Exception> T enter(Task<T, X> task) throws X {
        TestCdiScopes outer = contexts.current.get();
        contexts.current.set(this);
        contexts.running = this;
        try {
            return task.call();
        } finally {
            contexts.current.set(outer);
            contexts.running = outer;
        }
    }

    @Override
    public void close() {
        enter(Tasks.of(ends::close));
    }

    boolean isActive(Class<? extends Annotation> scope) {
        return instances.containsKey(scope);
    }

    @SuppressWarnings("unchecked") // Each instance is kept under its own bean.
    synchronized <T> @Nullable T get(
            Class<? extends Annotation> scope, Contextual<T> bean, @Nullable CreationalContext<T> dependents) {
        Held<T> held = (Held<T>) instancesOf(scope).get(bean);
        if (held == null && dependents != null) {
            held = new Held<>(bean, bean.create(dependents), dependents);
            instancesOf(scope).put(bean, held);
        }
        return held == null ? null : held.instance();
    }

    synchronized void destroy(Class<? extends Annotation> scope, Contextual<?> bean) {
        Optional.ofNullable(instancesOf(scope).remove(bean)).ifPresent(Held::destroy);
    }

    /** A callback may make further instances, and those are destroyed too. */
    private synchronized void end(Class<? extends Annotation> scope) {
        try {
            fire(BeforeDestroyed.Literal.of(scope));
        } finally {
            Map<Contextual<?>, Held<?>> held = instancesOf(scope);
            for (int done = 0; done < held.size(); done++) {
                List.copyOf(held.values()).get(done).destroy();
            }
            instances.remove(scope);
        }
        fire(Destroyed.Literal.of(scope));
    }

    private Map<Contextual<?>, Held<?>> instancesOf(Class<? extends Annotation> scope) {
        return Optional.ofNullable(instances.get(scope))
                .orElseThrow(() ->
                        new ContextNotActiveException("The test has ended, and " + scope.getSimpleName() + " with it"));
    }

    private void fire(Annotation qualifier) {
        manager.getGlobalLenientObserverNotifier().fireEvent(Object.class, new Object(), qualifier);
    }
}
