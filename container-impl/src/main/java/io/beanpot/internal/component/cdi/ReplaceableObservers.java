package io.beanpot.internal.component.cdi;

import io.beanpot.internal.core.replace.Replacements;
import jakarta.enterprise.context.spi.CreationalContext;
import jakarta.enterprise.event.ObserverException;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.event.Reception;
import jakarta.enterprise.event.TransactionPhase;
import jakarta.enterprise.inject.spi.Bean;
import jakarta.enterprise.inject.spi.Extension;
import jakarta.enterprise.inject.spi.ProcessObserverMethod;
import java.lang.annotation.Annotation;
import java.lang.reflect.Modifier;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jboss.weld.bean.AbstractClassBean;
import org.jboss.weld.event.EventMetadataAwareObserverMethod;
import org.jboss.weld.event.ObserverMethodImpl;
import org.jboss.weld.manager.BeanManagerImpl;

/** Keeps events from a replaced bean, and takes them past a spy to the real bean's private observers. */
class ReplaceableObservers implements Extension {
    private final Replacements replacements;
    private final Map<Class<?>, Supplier<Object>> spiedOn = new ConcurrentHashMap<>();

    ReplaceableObservers(Replacements replacements) {
        this.replacements = replacements;
    }

    AutoCloseable divert(Class<?> beanClass, Supplier<Object> real) {
        spiedOn.put(beanClass, real);
        return () -> spiedOn.remove(beanClass);
    }

    <T> void wrap(@Observes ProcessObserverMethod<T, ?> event) {
        if (event.getObserverMethod() instanceof ObserverMethodImpl<T, ?> observer
                && observer.getDeclaringBean() instanceof AbstractClassBean) {
            event.setObserverMethod(new Replaceable<>(observer));
        }
    }

    private final class Replaceable<T> implements EventMetadataAwareObserverMethod<T> {
        private final ObserverMethodImpl<T, ?> observer;

        Replaceable(ObserverMethodImpl<T, ?> observer) {
            this.observer = observer;
        }

        @Override
        public Class<?> getBeanClass() {
            return observer.getBeanClass();
        }

        @Override
        public java.lang.reflect.Type getObservedType() {
            return observer.getObservedType();
        }

        @Override
        public Set<Annotation> getObservedQualifiers() {
            return observer.getObservedQualifiers();
        }

        @Override
        public Reception getReception() {
            return observer.getReception();
        }

        @Override
        public TransactionPhase getTransactionPhase() {
            return observer.getTransactionPhase();
        }

        @Override
        public int getPriority() {
            return observer.getPriority();
        }

        @Override
        public boolean isAsync() {
            return observer.isAsync();
        }

        @Override
        public String toString() {
            return observer.toString();
        }

        @Override // Since Jakarta EE 10.
        public Bean<?> getDeclaringBean() {
            return observer.getDeclaringBean();
        }

        @Override
        public boolean isEventMetadataRequired() {
            return observer.isEventMetadataRequired();
        }

        @Override
        public void notify(T event) {
            Supplier<Object> real = spiedOn.get(getBeanClass());
            if (real != null
                    && Modifier.isPrivate(observer.getMethod().getMember().getModifiers())) {
                BeanManagerImpl manager = observer.getDeclaringBean().getBeanManager();
                CreationalContext<?> parameters = manager.createCreationalContext(null);
                try {
                    observer.getMethod().invoke(real.get(), event, manager, parameters, ObserverException.class);
                } finally {
                    parameters.release();
                }
            } else if (!replacements.isSilenced(getBeanClass())) {
                observer.notify(event);
            }
        }
    }
}
