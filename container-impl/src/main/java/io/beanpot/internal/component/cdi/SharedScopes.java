package io.beanpot.internal.component.cdi;

import io.beanpot.ContainerException;
import io.beanpot.internal.support.reflect.Members;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.context.spi.Contextual;
import jakarta.enterprise.inject.spi.Bean;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jboss.weld.bean.ContextualInstanceStrategy;
import org.jboss.weld.bean.RIBean;
import org.jboss.weld.bean.WrappedContextual;
import org.jboss.weld.context.api.ContextualInstance;
import org.jboss.weld.contexts.AbstractSharedContext;
import org.jboss.weld.contexts.beanstore.BeanStore;
import org.jboss.weld.manager.BeanManagerImpl;
import org.jboss.weld.serialization.spi.BeanIdentifier;
import org.jspecify.annotations.Nullable;

/** The application and singleton scopes, which Weld by itself can only end together with the container. */
final class SharedScopes {
    /** Their beans hold no state of the application's, and Hibernate holds on to the validator factory among them. */
    private static final List<String> LIBRARIES = List.of("org.jboss.weld.", "org.hibernate.validator.", "com.arjuna.");

    private final List<BeanStore> stores;
    private final Method forgetInstance;

    SharedScopes(BeanManagerImpl manager) {
        this.stores = Stream.of(ApplicationScoped.class, jakarta.inject.Singleton.class)
                .map(scope -> ((AbstractSharedContext) manager.getContext(scope)).getBeanStore())
                .toList();
        this.forgetInstance = Members.accessible(Stream.of(ContextualInstanceStrategy.class.getDeclaredMethods())
                .filter(method -> method.getName().equals("destroy"))
                .findFirst()
                .orElseThrow());
    }

    /**
     * Destroys the application's instances. Each stays in its scope until all are done, so that callbacks that use each
     * other do not make new ones for ever.
     */
    void destroyInstances() {
        Map<BeanIdentifier, ContextualInstance<?>> destroyed = new HashMap<>();
        try {
            for (int known = -1; known < destroyed.size(); ) {
                known = destroyed.size();
                stores.forEach(store -> store.forEach(id -> destroyOnce(id, store.get(id), destroyed)));
            }
        } finally {
            destroyed.forEach((id, instance) -> {
                stores.forEach(store -> store.remove(id));
                forget(beanOf(instance));
            });
        }
    }

    private static <T> void destroyOnce(
            BeanIdentifier id,
            @Nullable ContextualInstance<T> instance,
            Map<BeanIdentifier, ContextualInstance<?>> destroyed) {
        if (instance != null && !isLibrarys(beanOf(instance)) && destroyed.putIfAbsent(id, instance) == null) {
            instance.getContextual().destroy(instance.getInstance(), instance.getCreationalContext());
        }
    }

    /** A bean caches its instance apart from the scope, and a callback may have filled that cache again. */
    private void forget(Contextual<?> bean) {
        if (bean instanceof RIBean<?> own) {
            try {
                forgetInstance.invoke(own.getContextualInstanceStrategy(), own);
            } catch (ReflectiveOperationException e) {
                throw new ContainerException("Cannot make Weld forget the instance of " + bean, e);
            }
        }
    }

    private static Contextual<?> beanOf(ContextualInstance<?> instance) {
        return instance.getContextual() instanceof WrappedContextual<?> wrapped
                ? wrapped.delegate()
                : instance.getContextual();
    }

    private static boolean isLibrarys(Contextual<?> contextual) {
        return contextual instanceof Bean<?> bean
                && LIBRARIES.stream().anyMatch(bean.getBeanClass().getName()::startsWith);
    }
}
