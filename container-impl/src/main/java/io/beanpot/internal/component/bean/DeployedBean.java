package io.beanpot.internal.component.bean;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import io.beanpot.internal.application.model.BeanKind;
import io.beanpot.internal.application.model.BusinessMethod;
import io.beanpot.internal.application.model.EnterpriseBean;
import io.beanpot.internal.application.model.Home;
import io.beanpot.internal.application.model.View;
import io.beanpot.internal.application.model.ViewKind;
import io.beanpot.internal.component.invocation.Authorization;
import io.beanpot.internal.component.invocation.Chain;
import io.beanpot.internal.component.invocation.Chains;
import io.beanpot.internal.component.invocation.Invocation;
import io.beanpot.internal.component.invocation.TimeoutClaim;
import io.beanpot.internal.component.timer.BeanTimers;
import io.beanpot.internal.core.config.Setting;
import io.beanpot.internal.core.naming.Namespace;
import io.beanpot.internal.core.replace.ReplacementPoint;
import io.beanpot.internal.support.proxy.Proxies;
import jakarta.ejb.EJBContext;
import jakarta.ejb.Timer;
import jakarta.jms.MessageListener;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A bean that is ready to be called. */
public final class DeployedBean {
    private final EnterpriseBean model;
    private final Namespace namespace;
    private final Beans container;
    private final InstanceFactory factory;
    private final IdentityHashMap<View, Map<Method, Chain>> businessChains = new IdentityHashMap<>();
    private final Map<Method, Chain> timeoutChains = new HashMap<>();
    private final Map<Class<?>, Object> homes = new HashMap<>();
    private final BeanContext context;
    private final BeanTimers timers;
    private final BeanReplacementPoint point = new BeanReplacementPoint(this);

    /** The one session object of a bean that is not stateful. */
    private final @Nullable SessionObject shared;

    DeployedBean(EnterpriseBean model, Chains chains, Namespace namespace, Beans container) {
        this.model = model;
        this.namespace = namespace;
        this.container = container;
        this.factory = new InstanceFactory(model, chains);
        for (View view : model.views()) {
            businessChains.put(
                    view,
                    view.methods().stream()
                            .collect(toMap(BusinessMethod::declared, method -> chains.business(view, method))));
        }
        for (BusinessMethod method : model.timeouts().methods().toList()) {
            timeoutChains.put(method.implementation(), chains.timeout(method));
        }
        for (Home home : model.homes()) {
            homes.put(home.type(), Proxies.create(home.type(), new HomeHandler(this, home, chains)));
        }
        this.context = new BeanContext(this);
        this.timers = new BeanTimers(model, namespace, this::timeOut, container.timers);
        if (model.kind() instanceof BeanKind.Stateful) {
            this.shared = null;
        } else if (model.kind() instanceof BeanKind.Singleton) {
            this.shared = new SessionObject(this, container.singletons.add(model, factory));
        } else {
            this.shared = new SessionObject(
                    this, new InstancePool(factory, container.configuration.get(Setting.STATELESS_POOL_SIZE)));
        }
    }

    /** A home, or a reference to a business view; for a stateful bean, to a new session. */
    public Object reference(Class<?> type) {
        container.checkOpen(model);
        Object home = homes.get(type);
        return home != null ? home : session().reference(type);
    }

    /** Delivers a message to a message-driven bean. */
    public MessageListener listener() {
        return session().reference(MessageListener.class);
    }

    public EJBContext context() {
        return context;
    }

    public BeanTimers timerService() {
        return timers;
    }

    public ReplacementPoint replacementPointAs(Class<?> type) {
        return point.as(type);
    }

    BeanReplacementPoint point() {
        return point;
    }

    SessionObject session() {
        return shared != null ? shared : StatefulSession.open(this);
    }

    /** The session object that a call was made on. */
    SessionObject sessionOf(Invocation call) {
        return shared != null ? shared : ((StatefulSession) call.target()).sessionObject();
    }

    Map<Method, Chain> chainsOf(View view) {
        return requireNonNull(businessChains.get(view));
    }

    Optional<View> findView(Predicate<View> test) {
        return model.views().stream().filter(test).findFirst();
    }

    Optional<Object> home(ViewKind component) {
        return model.homes().stream()
                .filter(home -> home.component().kind() == component)
                .findFirst()
                .map(home -> homes.get(home.type()));
    }

    /** Checks a call of a home's or a component interface's method that the container implements. */
    void authorize(Method method) {
        model.homes().stream()
                .flatMap(home -> Stream.ofNullable(home.permissions().get(method)))
                .forEach(permission ->
                        new Authorization(permission, container.callers).check(model + "." + method.getName()));
    }

    void createAutomaticTimers() {
        if (!isSilenced()) {
            timers.createAutomaticTimers();
        }
    }

    void emptyPool() {
        if (shared != null && shared.instances() instanceof InstancePool pool) {
            pool.empty();
        }
    }

    EnterpriseBean model() {
        return model;
    }

    Namespace namespace() {
        return namespace;
    }

    InstanceFactory factory() {
        return factory;
    }

    Beans container() {
        return container;
    }

    private boolean isSilenced() {
        return container.replacements.isSilenced(model.beanClass());
    }

    private boolean timeOut(BusinessMethod method, Timer timer, TimeoutClaim claim) throws Exception {
        if (isSilenced()) {
            return true;
        }
        Object[] arguments = method.implementation().getParameterCount() == 0 ? new Object[0] : new Object[] {timer};
        Invocation call = requireNonNull(timeoutChains.get(method.implementation()))
                .call(session().instances(), arguments)
                .causedBy(timer, claim);
        call.proceed();
        return !call.wasRolledBack();
    }
}
