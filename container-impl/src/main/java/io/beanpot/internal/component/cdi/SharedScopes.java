package io.beanpot.internal.component.cdi;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.context.spi.Contextual;
import jakarta.enterprise.inject.spi.Bean;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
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

    SharedScopes(BeanManagerImpl manager) {
        this.stores = Stream.of(ApplicationScoped.class, jakarta.inject.Singleton.class)
                .map(scope -> ((AbstractSharedContext) manager.getContext(scope)).getBeanStore())
                .toList();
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
                WeldInternals.forgetInstance(beanOf(instance)); // A callback may have filled that cache again.
            });
        }
    }

    private static <T> void destroyOnce(
            BeanIdentifier id,
            @Nullable ContextualInstance<T> instance,
            Map<BeanIdentifier, ContextualInstance<?>> destroyed) {
        if (instance != null && !belongsToLibrary(beanOf(instance)) && destroyed.putIfAbsent(id, instance) == null) {
            instance.getContextual().destroy(instance.getInstance(), instance.getCreationalContext());
        }
    }

    private static Contextual<?> beanOf(ContextualInstance<?> instance) {
        return instance.getContextual() instanceof WrappedContextual<?> wrapped
                ? wrapped.delegate()
                : instance.getContextual();
    }

    private static boolean belongsToLibrary(Contextual<?> contextual) {
        return contextual instanceof Bean<?> bean
                && LIBRARIES.stream().anyMatch(bean.getBeanClass().getName()::startsWith);
    }
}
