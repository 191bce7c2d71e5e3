package io.beanpot.internal.component.cdi;

import static java.util.stream.Collectors.toSet;

import jakarta.enterprise.context.spi.CreationalContext;
import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.enterprise.inject.spi.InterceptionType;
import jakarta.enterprise.inject.spi.Interceptor;
import jakarta.interceptor.InvocationContext;
import java.lang.annotation.Annotation;
import java.util.Set;
import org.jboss.weld.exceptions.WeldException;
import org.jboss.weld.interceptor.WeldInvocationContext;
import org.jboss.weld.util.ForwardingInvocationContext;
import org.jspecify.annotations.Nullable;

/** An interceptor that a CDI binding attaches to an enterprise bean. */
public record BoundInterceptor<T>(Interceptor<T> interceptor, BeanManager manager) {

    public Object create(CreationalContext<?> dependents) {
        return manager.getReference(interceptor, Object.class, dependents);
    }

    @SuppressWarnings("unchecked") // The instance comes from create.
    public @Nullable Object intercept(
            InterceptionType type, Object instance, InvocationContext context, Set<Annotation> bindings)
            throws Exception {
        try {
            return interceptor.intercept(type, (T) instance, new WithBindings(context, bindings));
        } catch (WeldException e) {
            // Weld wraps checked exceptions, application exceptions among them.
            throw e.getCause() instanceof Exception cause && !(cause instanceof RuntimeException) ? cause : e;
        }
    }

    /** Weld passes the bindings on only from a context of its own type. */
    private static final class WithBindings extends ForwardingInvocationContext implements WeldInvocationContext {
        private final InvocationContext context;

        private final Set<Annotation> bindings;

        WithBindings(InvocationContext context, Set<Annotation> bindings) {
            this.context = context;
            this.bindings = bindings;
        }

        @Override
        protected InvocationContext delegate() {
            return context;
        }

        @Override
        public Set<Annotation> getInterceptorBindings() {
            return bindings;
        }

        @Override
        @Deprecated
        public <A extends Annotation> Set<A> getInterceptorBindingsByType(Class<A> type) {
            return bindings.stream().filter(type::isInstance).map(type::cast).collect(toSet());
        }
    }
}
