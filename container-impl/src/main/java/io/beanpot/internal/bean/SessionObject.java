package io.beanpot.internal.bean;

import io.beanpot.internal.cdi.SessionBeans;
import io.beanpot.internal.invocation.Instances;
import io.beanpot.internal.model.View;
import io.beanpot.internal.proxy.Proxies;
import io.beanpot.internal.serial.ContainerObject;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** What a client's reference stands for: one stateful session, or all instances of any other bean. */
final class SessionObject implements SessionBeans.Session, ContainerObject {
    private static final long serialVersionUID = 1L;

    private final transient DeployedBean bean;
    private final transient Instances instances;
    private final transient Map<Class<?>, Object> references = new ConcurrentHashMap<>();

    SessionObject(DeployedBean bean, Instances instances) {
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

    Instances instances() {
        return instances;
    }

    private Object newReference(Class<?> type) {
        View view = bean.model().views().stream()
                .filter(candidate -> candidate.type() == type)
                .findFirst()
                .orElseThrow(() -> new IllegalStateException(type.getName() + " is no view of " + bean.model()));
        return Proxies.create(type, new ViewHandler(this, view));
    }

    private Object writeReplace() {
        return bean.namespace().pointerTo(this);
    }
}
