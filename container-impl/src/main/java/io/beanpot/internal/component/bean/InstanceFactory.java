package io.beanpot.internal.component.bean;

import static java.util.Objects.requireNonNull;

import io.beanpot.internal.application.model.BeanKind;
import io.beanpot.internal.application.model.EnterpriseBean;
import io.beanpot.internal.component.invocation.BeanInstance;
import io.beanpot.internal.component.invocation.CallPhase;
import io.beanpot.internal.component.invocation.Chain;
import io.beanpot.internal.component.invocation.Chains;
import io.beanpot.internal.component.invocation.EjbExceptions;
import io.beanpot.internal.component.invocation.InstanceSource;
import io.beanpot.internal.component.invocation.Invocation;
import jakarta.ejb.EJBException;
import jakarta.enterprise.inject.spi.InterceptionType;
import java.lang.reflect.Method;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Takes the instances of one bean through their life cycle. */
final class InstanceFactory {
    private static final System.Logger LOG = System.getLogger(InstanceFactory.class.getName());

    private final EnterpriseBean bean;
    private final Chains chains;
    private final Chain construction;
    private final Map<InterceptionType, Chain> lifecycle = new EnumMap<>(InterceptionType.class);
    private final Map<Method, Chain> synchronization = new HashMap<>();

    InstanceFactory(EnterpriseBean bean, Chains chains) {
        this.bean = bean;
        this.chains = chains;
        this.construction = chains.construction();
        List.of(InterceptionType.POST_CONSTRUCT, InterceptionType.PRE_DESTROY)
                .forEach(event -> lifecycle.put(event, chains.lifecycle(event)));
        if (bean.kind() instanceof BeanKind.Stateful stateful) {
            List.of(InterceptionType.PRE_PASSIVATE, InterceptionType.POST_ACTIVATE)
                    .forEach(event -> lifecycle.put(event, chains.lifecycle(event)));
            stateful.afterBegin().ifPresent(method -> addSynchronization(CallPhase.SYNCHRONIZATION, method));
            stateful.beforeCompletion().ifPresent(method -> addSynchronization(CallPhase.SYNCHRONIZATION, method));
            stateful.afterCompletion().ifPresent(method -> addSynchronization(CallPhase.AFTER_COMPLETION, method));
        }
    }

    BeanInstance create(InstanceSource owner) {
        BeanInstance instance = chains.newEmptyInstance();
        try {
            run(construction.callback(owner, instance));
            Invocation initialization = requireNonNull(lifecycle.get(InterceptionType.POST_CONSTRUCT))
                    .callback(owner, instance);
            run(initialization);
            if (initialization.wasRolledBack()) { // Enterprise Beans 4.0, 4.8.4.
                throw new EJBException("The transaction of the @PostConstruct of " + bean + " rolled back");
            }
            return instance;
        } catch (EJBException e) {
            discard(instance);
            throw e;
        }
    }

    void notify(InterceptionType event, InstanceSource owner, BeanInstance instance) {
        run(requireNonNull(lifecycle.get(event)).callback(owner, instance));
    }

    void synchronize(Method callback, InstanceSource owner, BeanInstance instance, Object... arguments) {
        run(requireNonNull(synchronization.get(callback)).callback(owner, instance, arguments));
    }

    /** A failing {@code @PreDestroy} is logged, as nobody could act on it (Enterprise Beans 4.0, 9.3.3). */
    void destroy(InstanceSource owner, BeanInstance instance) {
        try {
            notify(InterceptionType.PRE_DESTROY, owner, instance);
        } catch (EJBException e) {
            LOG.log(System.Logger.Level.WARNING, "@PreDestroy of " + bean + " failed", e);
        }
        discard(instance);
    }

    /** Gives an instance up without calling it again. */
    void discard(BeanInstance instance) {
        instance.dependents().release();
    }

    private void addSynchronization(CallPhase phase, Method method) {
        synchronization.put(method, chains.synchronization(phase, method));
    }

    private static void run(Invocation callback) {
        try {
            callback.proceed();
        } catch (Exception | Error e) {
            throw EjbExceptions.wrap(callback, e);
        }
    }
}
