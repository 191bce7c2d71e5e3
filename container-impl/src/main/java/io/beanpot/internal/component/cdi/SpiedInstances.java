package io.beanpot.internal.component.cdi;

import jakarta.enterprise.context.spi.Contextual;
import jakarta.enterprise.context.spi.CreationalContext;
import jakarta.enterprise.inject.spi.InjectionTarget;
import jakarta.enterprise.inject.spi.PassivationCapable;
import jakarta.enterprise.inject.spi.Producer;
import java.util.UUID;

/** Makes and destroys the instances behind a spy. A context keeps them under this, as it keeps the spy under the bean. */
final class SpiedInstances<T> implements Contextual<T>, PassivationCapable {
    private final Producer<T> producer;
    private final String id = "beanpot-spied-" + UUID.randomUUID();

    SpiedInstances(Producer<T> producer) {
        this.producer = producer;
    }

    @Override
    public T create(CreationalContext<T> context) {
        T instance = producer.produce(context);
        if (producer instanceof InjectionTarget<T> target) {
            target.inject(instance, context);
            target.postConstruct(instance);
        }
        return instance;
    }

    @Override
    public void destroy(T instance, CreationalContext<T> context) {
        try {
            if (producer instanceof InjectionTarget<T> target) {
                target.preDestroy(instance);
            }
            producer.dispose(instance);
        } finally {
            context.release();
        }
    }

    @Override
    public String getId() {
        return id;
    }
}
