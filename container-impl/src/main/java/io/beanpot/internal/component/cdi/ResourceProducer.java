package io.beanpot.internal.component.cdi;

import jakarta.annotation.Resource;
import jakarta.ejb.EJB;
import jakarta.enterprise.context.spi.CreationalContext;
import jakarta.enterprise.inject.spi.InjectionPoint;
import jakarta.enterprise.inject.spi.Producer;
import java.lang.reflect.Field;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jboss.weld.bean.ProducerField;
import org.jspecify.annotations.Nullable;

/**
 * The producer of a field with {@code @Produces} and {@code @Resource}. A resource that is missing fails whoever needs it,
 * and not the other producers of the field's class.
 */
record ResourceProducer<T>(Producer<T> producer, Supplier<Optional<Object>> resource) implements Producer<T> {

    static <T> void install(ProducerField<?, T> bean, ResourceInjector injector) {
        Field field = bean.getAnnotated().getJavaMember();
        if (field.isAnnotationPresent(Resource.class) || field.isAnnotationPresent(EJB.class)) {
            bean.setProducer(
                    new ResourceProducer<>(bean.getProducer(), () -> injector.valueOf(bean.getBeanClass(), field)));
        }
    }

    @Override
    @SuppressWarnings("unchecked") // It has the field's type.
    public @Nullable T produce(CreationalContext<T> context) {
        T injected = producer.produce(context);
        return injected != null ? injected : (T) resource.get().orElse(null);
    }

    @Override
    public void dispose(T instance) {
        producer.dispose(instance);
    }

    @Override
    public Set<InjectionPoint> getInjectionPoints() {
        return producer.getInjectionPoints();
    }
}
