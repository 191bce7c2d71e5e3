package io.beanpot.internal.component.bean;

import static java.util.Objects.requireNonNull;

import io.beanpot.internal.application.model.Application;
import io.beanpot.internal.application.model.EnterpriseBean;
import io.beanpot.internal.component.cdi.CdiComponent;
import io.beanpot.internal.component.cdi.RequestScope;
import io.beanpot.internal.component.cdi.SessionBeans;
import io.beanpot.internal.component.invocation.CallStack;
import io.beanpot.internal.component.invocation.Chains;
import io.beanpot.internal.component.invocation.Invocation;
import io.beanpot.internal.component.timer.Timers;
import io.beanpot.internal.core.CoreServices;
import io.beanpot.internal.core.config.Configuration;
import io.beanpot.internal.core.config.Setting;
import io.beanpot.internal.core.naming.Namespace;
import io.beanpot.internal.core.replace.Replacements;
import io.beanpot.internal.core.security.Callers;
import io.beanpot.internal.core.time.Scheduler;
import io.beanpot.internal.core.transaction.Transactions;
import io.beanpot.internal.core.work.WorkerPool;
import io.beanpot.internal.support.problem.Problems;
import jakarta.ejb.NoSuchEJBException;
import jakarta.jms.Session;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** All the beans of a container. It exists before they do, so that CDI and JNDI can be told where to ask. */
public final class Beans implements SessionBeans {
    private final Map<EnterpriseBean, DeployedBean> beans = new LinkedHashMap<>();
    final Chains.Services services;
    final Configuration configuration;
    final CallStack calls = new CallStack();
    final Transactions transactions;
    final Callers callers;
    final Scheduler scheduler;
    final Replacements replacements;
    final AllowedOperations operations = new AllowedOperations(calls);
    final AccessTimeouts accessTimeouts;
    final Singletons singletons;
    final StatefulSessions sessions;
    final Timers timers;
    private ExtendedContexts.@Nullable Factory extendedContexts;
    private volatile boolean closed;

    /** Asynchronous methods will run on {@code workers}. */
    public Beans(Application application, CoreServices core, WorkerPool workers) {
        this.configuration = core.configuration();
        this.transactions = core.transactions();
        this.callers = core.callers();
        this.scheduler = core.scheduler();
        this.replacements = core.replacements();
        this.services = new Chains.Services(
                calls, transactions, callers, workers, core.monitor().tracer());
        this.accessTimeouts = new AccessTimeouts(configuration.get(Setting.ACCESS_TIMEOUT));
        this.singletons = new Singletons(application, replacements, accessTimeouts);
        this.sessions = new StatefulSessions(configuration);
        int retries = configuration.get(Setting.TIMER_RETRIES);
        this.timers = new Timers(scheduler, transactions, core.monitor(), retries, operations::checkTimerAccess);
        transactions.userTransaction().onBegin(() -> currentContexts().ifPresent(ExtendedContexts::bind));
    }

    public CallStack calls() {
        return calls;
    }

    public Timers timers() {
        return timers;
    }

    public void setExtendedContexts(ExtendedContexts.Factory factory) {
        extendedContexts = factory;
    }

    public void deploy(EnterpriseBean bean, CdiComponent<?> component, Namespace namespace, RequestScope requests) {
        Chains chains = new Chains(bean, component, namespace, requests, services);
        beans.put(bean, new DeployedBean(bean, chains, namespace, this));
    }

    public DeployedBean get(EnterpriseBean bean) {
        DeployedBean deployed = beans.get(bean);
        if (deployed == null) {
            throw new IllegalStateException(bean + " cannot be used before it is deployed");
        }
        return deployed;
    }

    /** The bean whose code is running on this thread. */
    public DeployedBean current() {
        Invocation call = calls.current();
        if (call == null) {
            throw new IllegalStateException(
                    "Only an enterprise bean, and what it calls, has a bean context and a timer service");
        }
        return get(call.bean());
    }

    /** The extended persistence contexts of the bean's session that is in a call on this thread. */
    public ExtendedContexts extendedContextsOf(EnterpriseBean bean) {
        return calls.find(call -> call.bean().equals(bean))
                .map(call -> ((StatefulSession) call.target()).contexts())
                .orElseThrow(() -> new IllegalStateException("An extended persistence context belongs to a session of "
                        + bean + ", and none is in a call on this thread"));
    }

    /** Passivates every stateful session that is idle and can be. */
    public void passivateSessions() {
        sessions.passivateAll();
    }

    @Override
    public Session sessionOf(EnterpriseBean bean) {
        return get(bean).session();
    }

    /** Creates the automatic timers, and then the {@code @Startup} singletons, which may look for them. */
    public void start(Problems problems) {
        beans.values().forEach(DeployedBean::createAutomaticTimers);
        singletons.start(problems);
    }

    /** Ends the beans that have state first, while the ones that they may need for it still work. */
    public void destroyInstances() {
        sessions.endAll();
        singletons.stop();
        emptyPools();
    }

    public void emptyPools() {
        beans.values().forEach(DeployedBean::emptyPool);
    }

    /** Makes stopped beans as they were before their start. */
    public void reopen() {
        timers.clear();
        singletons.reopen();
    }

    /** Destroys the instances that the last callbacks brought back, and refuses further calls. */
    public void close() {
        destroyInstances();
        closed = true;
        emptyPools();
    }

    void checkOpen(EnterpriseBean bean) {
        if (closed) {
            throw new NoSuchEJBException("Cannot call " + bean + ": its container is closed");
        }
    }

    ExtendedContexts newExtendedContexts(EnterpriseBean bean) {
        return requireNonNull(extendedContexts).create(bean, currentContexts().orElse(null));
    }

    private Optional<ExtendedContexts> currentContexts() {
        Invocation call = calls.current();
        return call != null && call.target() instanceof StatefulSession session
                ? Optional.of(session.contexts())
                : Optional.empty();
    }
}
