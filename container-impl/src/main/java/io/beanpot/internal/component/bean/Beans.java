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
    final Chains.Factory chains;
    final Configuration configuration;
    final CallStack calls = new CallStack();
    final Transactions transactions;
    final Callers callers;
    final Scheduler scheduler;
    final Replacements replacements;
    private final Singletons singletons;
    private final StatefulSessions sessions;
    private final Timers timers;
    private ExtendedContexts.@Nullable Factory extendedContexts;
    private volatile boolean closed;

    /** Asynchronous methods will run on {@code workers}. */
    public Beans(Application application, CoreServices core, WorkerPool workers) {
        this.configuration = core.configuration();
        this.transactions = core.transactions();
        this.callers = core.callers();
        this.scheduler = core.scheduler();
        this.replacements = core.replacements();
        this.chains = new Chains.Factory(
                calls, transactions, callers, workers, core.monitor().tracer());
        this.singletons = new Singletons(application, replacements);
        this.sessions = new StatefulSessions(configuration);
        int retries = configuration.get(Setting.TIMER_RETRIES);
        this.timers = new Timers(
                scheduler, transactions, core.monitor(), retries, new AllowedOperations(calls)::checkTimerAccess);
        transactions
                .userTransaction()
                .onBegin(() ->
                        currentSession().ifPresent(session -> session.contexts().bind()));
    }

    public CallStack calls() {
        return calls;
    }

    public void setExtendedContexts(ExtendedContexts.Factory factory) {
        extendedContexts = factory;
    }

    public void deploy(EnterpriseBean bean, CdiComponent<?> component, Namespace namespace, RequestScope requests) {
        beans.put(bean, new DeployedBean(bean, chains.of(bean, component, namespace, requests), namespace, this));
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

    /** Those of the bean's session that is in a call on this thread. */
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
        return requireNonNull(extendedContexts)
                .create(bean, currentSession().map(StatefulSession::contexts).orElse(null));
    }

    private Optional<StatefulSession> currentSession() {
        Invocation call = calls.current();
        return call != null && call.target() instanceof StatefulSession session
                ? Optional.of(session)
                : Optional.empty();
    }

    Singletons singletons() {
        return singletons;
    }

    StatefulSessions sessions() {
        return sessions;
    }

    Timers timers() {
        return timers;
    }
}
