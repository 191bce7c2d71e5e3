package io.beanpot.internal.cdi;

import jakarta.enterprise.context.ContextNotActiveException;
import jakarta.enterprise.context.Conversation;
import jakarta.enterprise.context.RequestScoped;
import jakarta.enterprise.context.spi.AlterableContext;
import jakarta.enterprise.context.spi.Contextual;
import jakarta.enterprise.context.spi.CreationalContext;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.spi.AfterBeanDiscovery;
import jakarta.enterprise.inject.spi.Extension;
import java.lang.annotation.Annotation;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Makes the scopes of the test that a thread is in known to CDI. */
class ClientContexts implements Extension {
    final ThreadLocal<@Nullable ClientScopes> current = new InheritableThreadLocal<>() {
        @Override
        protected @Nullable ClientScopes childValue(@Nullable ClientScopes parents) {
            return parents != null && parents.hereditary ? parents : null;
        }
    };

    void add(@Observes AfterBeanDiscovery discovery) {
        ClientScopes.SCOPES.forEach(scope -> discovery.addContext(new Scope(scope)));
        discovery
                .addBean()
                .id(ClientConversation.class.getName())
                .types(Conversation.class, Object.class)
                .scope(RequestScoped.class)
                .alternative(true)
                .priority(0)
                .createWith(context -> scopes().conversation);
    }

    private ClientScopes scopes() {
        return Optional.ofNullable(current.get())
                .orElseThrow(() -> new ContextNotActiveException("This thread is in no test"));
    }

    private final class Scope implements AlterableContext {
        private final Class<? extends Annotation> annotation;

        Scope(Class<? extends Annotation> annotation) {
            this.annotation = annotation;
        }

        @Override
        public Class<? extends Annotation> getScope() {
            return annotation;
        }

        @Override
        public boolean isActive() {
            ClientScopes scopes = current.get();
            return scopes != null && scopes.isActive(annotation);
        }

        @Override
        public <T> @Nullable T get(Contextual<T> bean, @Nullable CreationalContext<T> dependents) {
            return scopes().get(annotation, bean, dependents);
        }

        @Override
        public <T> @Nullable T get(Contextual<T> bean) {
            return get(bean, null);
        }

        @Override
        public void destroy(Contextual<?> bean) {
            scopes().destroy(annotation, bean);
        }
    }
}
