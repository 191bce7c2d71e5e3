package io.beanpot.internal.component.cdi;

import io.beanpot.Trace;
import io.beanpot.internal.core.monitor.Tracer;
import io.beanpot.internal.core.transaction.Transactions;
import jakarta.annotation.Priority;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.spi.AfterBeanDiscovery;
import jakarta.enterprise.inject.spi.BeforeBeanDiscovery;
import jakarta.enterprise.inject.spi.Extension;
import jakarta.inject.Inject;
import jakarta.interceptor.AroundInvoke;
import jakarta.interceptor.InvocationContext;
import jakarta.transaction.Transactional;
import java.io.Serializable;
import java.util.stream.Stream;
import org.jboss.weld.proxy.WeldConstruct;
import org.jspecify.annotations.Nullable;

/** Puts the calls of {@code @Transactional} methods into the trace, and their exceptions as reasons for a rollback. */
@SuppressWarnings("unused") // CDI calls the observer and the interceptors.
class TransactionalTracing implements Extension {
    private final Tracer tracer;
    private final Transactions transactions;

    TransactionalTracing(Tracer tracer, Transactions transactions) {
        this.tracer = tracer;
        this.transactions = transactions;
    }

    /** The annotation's {@code value} is binding, so each kind that has a transaction needs an interceptor. */
    void add(@Observes BeforeBeanDiscovery discovery) {
        Stream.of(Required.class, RequiresNew.class, Mandatory.class, Supports.class)
                .forEach(interceptor -> discovery.addAnnotatedType(interceptor, interceptor.getName()));
    }

    void add(@Observes AfterBeanDiscovery discovery) {
        discovery
                .addBean()
                .id(Recorder.class.getName())
                .types(Recorder.class)
                .scope(ApplicationScoped.class)
                .<Recorder>createWith(context -> this::trace);
    }

    private @Nullable Object trace(InvocationContext context) throws Exception {
        Class<?> bean = context.getTarget().getClass();
        String call = (context.getTarget() instanceof WeldConstruct ? bean.getSuperclass() : bean).getSimpleName() + "."
                + context.getMethod().getName();
        try {
            return tracer.record(Trace.Kind.CALL, call, context::proceed);
        } catch (Exception | Error e) {
            transactions.blame(call, e);
            throw e;
        }
    }

    interface Recorder {
        @Nullable
        Object trace(InvocationContext context) throws Exception;
    }

    abstract static class Tracing implements Serializable {
        /** Just inside the transaction, whose interceptor has 200. */
        static final int PRIORITY = jakarta.interceptor.Interceptor.Priority.PLATFORM_BEFORE + 201;

        private static final long serialVersionUID = 1L;

        @Inject
        @SuppressWarnings("serial") // CDI injects a proxy that is.
        private Recorder recorder;

        @AroundInvoke
        @Nullable
        Object trace(InvocationContext context) throws Exception {
            return recorder.trace(context);
        }
    }

    @jakarta.interceptor.Interceptor
    @Priority(Tracing.PRIORITY)
    @Transactional(Transactional.TxType.REQUIRED)
    static class Required extends Tracing {
        private static final long serialVersionUID = 1L;
    }

    @jakarta.interceptor.Interceptor
    @Priority(Tracing.PRIORITY)
    @Transactional(Transactional.TxType.REQUIRES_NEW)
    static class RequiresNew extends Tracing {
        private static final long serialVersionUID = 1L;
    }

    @jakarta.interceptor.Interceptor
    @Priority(Tracing.PRIORITY)
    @Transactional(Transactional.TxType.MANDATORY)
    static class Mandatory extends Tracing {
        private static final long serialVersionUID = 1L;
    }

    @jakarta.interceptor.Interceptor
    @Priority(Tracing.PRIORITY)
    @Transactional(Transactional.TxType.SUPPORTS)
    static class Supports extends Tracing {
        private static final long serialVersionUID = 1L;
    }
}
