package io.beanpot.internal.component.cdi;

import io.beanpot.internal.application.model.BeanKind;
import io.beanpot.internal.application.model.BusinessMethod;
import io.beanpot.internal.application.model.EnterpriseBean;
import io.beanpot.internal.application.model.ViewKind;
import java.lang.reflect.Method;
import java.util.Collection;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jboss.weld.ejb.spi.BusinessInterfaceDescriptor;
import org.jboss.weld.ejb.spi.EjbDescriptor;
import org.jspecify.annotations.Nullable;

/** An enterprise bean as Weld sees it. */
record BeanDescriptor<T>(EnterpriseBean bean, Class<T> beanClass, String uniqueName) implements EjbDescriptor<T> {

    @Override
    public Class<T> getBeanClass() {
        return beanClass;
    }

    @Override
    public String getEjbName() {
        return uniqueName;
    }

    @Override
    public Collection<BusinessInterfaceDescriptor<?>> getLocalBusinessInterfaces() {
        return views(kind -> kind == ViewKind.LOCAL || kind == ViewKind.NO_INTERFACE);
    }

    @Override
    public Collection<BusinessInterfaceDescriptor<?>> getRemoteBusinessInterfaces() {
        return views(kind -> kind == ViewKind.REMOTE);
    }

    @Override
    public Collection<Method> getRemoveMethods() {
        return bean.methods()
                .filter(method -> method.removal() != BusinessMethod.Removal.NEVER)
                .flatMap(method -> Stream.of(method.declared(), method.implementation()))
                .toList();
    }

    @Override
    public boolean isStateless() {
        return bean.kind() instanceof BeanKind.Stateless;
    }

    @Override
    public boolean isSingleton() {
        return bean.kind() instanceof BeanKind.Singleton;
    }

    @Override
    public boolean isStateful() {
        return bean.kind() instanceof BeanKind.Stateful;
    }

    @Override
    public boolean isMessageDriven() {
        return bean.kind() instanceof BeanKind.MessageDriven;
    }

    @Override
    public boolean isPassivationCapable() {
        return bean.kind() instanceof BeanKind.Stateful stateful && stateful.passivationCapable();
    }

    private List<BusinessInterfaceDescriptor<?>> views(Predicate<ViewKind> wanted) {
        return bean.views().stream()
                .filter(view -> wanted.test(view.kind()))
                .<BusinessInterfaceDescriptor<?>>map(view -> describe(view.type()))
                .toList();
    }

    private static <V> BusinessInterfaceDescriptor<V> describe(Class<V> view) {
        return () -> view;
    }

    /** A record's generated methods take long to link, and Weld would be the first to call these. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof BeanDescriptor<?> descriptor && uniqueName.equals(descriptor.uniqueName);
    }

    @Override
    public int hashCode() {
        return uniqueName.hashCode();
    }
}
