package io.beanpot.internal.component.bean;

import io.beanpot.internal.application.model.Application;
import io.beanpot.internal.application.model.EnterpriseBean;
import io.beanpot.internal.component.cdi.Component;
import io.beanpot.internal.component.cdi.RequestScope;
import io.beanpot.internal.component.cdi.SessionBeans;
import io.beanpot.internal.component.invocation.Chains;
import io.beanpot.internal.component.invocation.Invocation;
import io.beanpot.internal.component.invocation.Services;
import io.beanpot.internal.component.timer.Timers;
import io.beanpot.internal.core.config.Setting;
import io.beanpot.internal.core.naming.Namespace;
import io.beanpot.internal.subsystem.persistence.ExtendedContexts;
import io.beanpot.internal.subsystem.persistence.PersistenceUnits;
import io.beanpot.internal.support.problem.Problems;
import jakarta.ejb.NoSuchEJBException;
import jakarta.jms.Session;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** All the beans of a container. It exists before they do, so that CDI and JNDI can be told where to ask. */
public final class Beans implements SessionBeans {
    private final Map<EnterpriseBean, DeployedBean> beans = new LinkedHashMap<>();
    private final Services services;
    private final Singletons singletons;
    private final StatefulSessions sessions;
    private final Timers timers;
    private final PersistenceUnits units;
    private volatile boolean closed;

    public Beans(Application application, Services services, PersistenceUnits units) {
        this.services = services;
        this.units = units;
        this.singletons = new Singletons(application, services.replacements());
        this.sessions = new StatefulSessions(services.configuration());
        this.timers = new Timers(
                services.scheduler(),
                services.transactions(),
                services.watch(),
                services.configuration().get(Setting.TIMER_RETRIES),
                new AllowedOperations(services.calls())::checkTimerAccess);
        services.transactions()
                .userTransaction()
                .onBegin(() ->
                        currentSession().ifPresent(session -> session.contexts().bind()));
    }

    public void deploy(EnterpriseBean bean, Component<?> component, Namespace namespace, RequestScope requests) {
        beans.put(
                bean,
                new DeployedBean(bean, new Chains(bean, component, namespace, requests, services), namespace, this));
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
        Invocation call = services.calls().current();
        if (call == null) {
            throw new IllegalStateException(
                    "Only an enterprise bean, and what it calls, has a bean context and a timer service");
        }
        return get(call.bean());
    }

    /** Those of the bean's session that is in a call on this thread. */
    public ExtendedContexts extendedContextsOf(EnterpriseBean bean) {
        return services.calls()
                .find(call -> call.bean().equals(bean))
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
        return units.extendedContextsOf(
                bean, currentSession().map(StatefulSession::contexts).orElse(null));
    }

    private Optional<StatefulSession> currentSession() {
        Invocation call = services.calls().current();
        return call != null && call.target() instanceof StatefulSession session
                ? Optional.of(session)
                : Optional.empty();
    }

    Services services() {
        return services;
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
