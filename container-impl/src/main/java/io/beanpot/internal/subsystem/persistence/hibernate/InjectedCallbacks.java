package io.beanpot.internal.subsystem.persistence.hibernate;

import io.beanpot.internal.subsystem.persistence.provider.CallbackInstances;
import io.beanpot.internal.support.lang.Lazy;
import org.hibernate.resource.beans.container.spi.BeanContainer;
import org.hibernate.resource.beans.container.spi.ContainedBean;
import org.hibernate.resource.beans.spi.BeanInstanceProducer;

/**
 * Makes a unit's entity listeners and converters through CDI. It does so on their first use, since one may have this very
 * unit injected, and again after a reset, since what they hold belongs to the run before.
 */
final class InjectedCallbacks implements BeanContainer {
    private final CallbackInstances instances;

    InjectedCallbacks(CallbackInstances instances) {
        this.instances = instances;
    }

    @Override
    public <B> ContainedBean<B> getBean(Class<B> type, LifecycleOptions options, BeanInstanceProducer plain) {
        return new Callback<>(type, plain);
    }

    @Override
    public <B> ContainedBean<B> getBean(
            String name, Class<B> type, LifecycleOptions options, BeanInstanceProducer plain) {
        return getBean(type, options, plain);
    }

    /** Destroys the instances. The next use makes new ones. */
    @Override
    public void stop() {
        instances.destroy();
    }

    private final class Callback<B> implements ContainedBean<B> {
        private final Class<B> type;
        private final BeanInstanceProducer plain;

        private final Lazy<B> instance = new Lazy<>(this::create);

        Callback(Class<B> type, BeanInstanceProducer plain) {
            this.type = type;
            this.plain = plain;
        }

        @Override // Since Jakarta EE 11.
        public Class<B> getBeanClass() {
            return type;
        }

        @Override
        public B getBeanInstance() {
            return instance.get();
        }

        private B create() {
            return CallbackInstances.isConstructible(type) && !type.getName().startsWith("org.hibernate.")
                    ? instances.create(type, instance::take)
                    : plain.produceBeanInstance(type);
        }
    }
}
