package io.beanpot.internal.component.bean;

import static java.util.Comparator.comparing;

import io.beanpot.internal.application.model.View;
import io.beanpot.internal.component.cdi.SessionBeans;
import io.beanpot.internal.component.invocation.InstanceSource;
import io.beanpot.internal.support.proxy.Proxies;
import io.beanpot.internal.support.serial.ContainerObject;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** What a client's reference stands for: one stateful session, or all instances of any other bean. */
final class SessionObject implements SessionBeans.Session, ContainerObject {
    private static final long serialVersionUID = 1L;

    private final transient DeployedBean bean;
    private final transient InstanceSource instances;
    private final transient Map<Class<?>, Object> references = new ConcurrentHashMap<>();

    SessionObject(DeployedBean bean, InstanceSource instances) {
        this.bean = bean;
        this.instances = instances;
    }

    @Override
    public <T> T reference(Class<T> type) {
        Object reference = references.get(type);
        return type.cast(reference != null ? reference : references.computeIfAbsent(type, this::newReference));
    }

    @Override
    public void destroy() {
        if (instances instanceof StatefulSession session) {
            session.end();
        }
    }

    @Override
    public boolean isRemoved() {
        return instances instanceof StatefulSession session && session.isRemoved();
    }

    DeployedBean bean() {
        return bean;
    }

    InstanceSource instances() {
        return instances;
    }

    /** A reference that bypasses any replacement, to the first view that has the type or is a supertype of it. */
    Object realReference(Class<?> type) {
        View view = bean.model().views().stream()
                .filter(candidate -> type.isAssignableFrom(candidate.type())
                        || candidate.type().isAssignableFrom(type))
                .min(comparing(candidate -> candidate.type() != type))
                .orElseThrow(() -> noView(type));
        return Proxies.create(view.type(), new ViewHandler(this, view, false));
    }

    private Object newReference(Class<?> type) {
        View view = bean.findView(candidate -> candidate.type() == type).orElseThrow(() -> noView(type));
        return Proxies.create(type, new ViewHandler(this, view, true));
    }

    private IllegalStateException noView(Class<?> type) {
        return new IllegalStateException(type.getName() + " is no view of " + bean.model());
    }

    private Object writeReplace() {
        return bean.namespace().pointerTo(this);
    }
}
