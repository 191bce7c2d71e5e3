package io.beanpot.internal.subsystem.persistence;

import io.beanpot.internal.core.naming.Namespace;
import io.beanpot.internal.support.lang.Lazy;
import io.beanpot.internal.support.lang.Teardown;
import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.enterprise.inject.spi.Unmanaged;
import jakarta.inject.Inject;
import java.util.stream.Stream;
import org.hibernate.resource.beans.container.spi.BeanContainer;
import org.hibernate.resource.beans.container.spi.ContainedBean;
import org.hibernate.resource.beans.spi.BeanInstanceProducer;

/**
 * Makes a unit's entity listeners and converters through CDI. It does so on their first use, since one may have this very
 * unit injected, and again after a reset, since what they hold belongs to the run before.
 */
final class InjectedCallbacks implements BeanContainer {
    private final Namespace namespace;
    private final Teardown made = new Teardown();

    InjectedCallbacks(Namespace namespace) {
        this.namespace = namespace;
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
        made.close();
    }

    private BeanManager beanManager() {
        return (BeanManager)
                namespace.find("java:comp/BeanManager").orElseThrow().get();
    }

    private final class Callback<B> implements ContainedBean<B> {
        private final Class<B> type;
        private final BeanInstanceProducer plain;
        private final Lazy<Unmanaged<B>> factory;
        private final Lazy<B> instance = new Lazy<>(this::create);

        Callback(Class<B> type, BeanInstanceProducer plain) {
            this.type = type;
            this.plain = plain;
            this.factory = new Lazy<>(() -> new Unmanaged<>(beanManager(), type));
        }

        @Override
        public Class<B> getBeanClass() {
            return type;
        }

        @Override
        public B getBeanInstance() {
            return instance.get();
        }

        private B create() {
            boolean constructible = Stream.of(type.getDeclaredConstructors())
                    .anyMatch(constructor ->
                            constructor.getParameterCount() == 0 || constructor.isAnnotationPresent(Inject.class));
            if (!constructible || type.getName().startsWith("org.hibernate.")) {
                return plain.produceBeanInstance(type);
            }
            Unmanaged.UnmanagedInstance<B> created =
                    factory.get().newInstance().produce().inject().postConstruct();
            made.then(() -> {
                instance.take();
                created.preDestroy().dispose();
            });
            return created.get();
        }
    }
}
