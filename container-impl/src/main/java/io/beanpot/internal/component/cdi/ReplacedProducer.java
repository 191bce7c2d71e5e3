package io.beanpot.internal.component.cdi;

import io.beanpot.internal.core.replace.Replacement;
import io.beanpot.internal.support.inject.InjectionKey;
import io.beanpot.internal.support.lang.Lazy;
import io.beanpot.internal.support.reflect.Members;
import jakarta.enterprise.context.Dependent;
import jakarta.enterprise.context.spi.CreationalContext;
import jakarta.enterprise.inject.spi.InjectionPoint;
import jakarta.enterprise.inject.spi.InjectionTarget;
import jakarta.enterprise.inject.spi.Producer;
import java.io.Serializable;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.util.Set;
import java.util.function.Consumer;
import org.jboss.weld.bean.AbstractBean;
import org.jboss.weld.bean.ManagedBean;
import org.jboss.weld.injection.CurrentInjectionPoint;
import org.jboss.weld.manager.BeanManagerImpl;
import org.jboss.weld.resolution.BeanTypeAssignabilityRules;
import org.jboss.weld.util.reflection.Reflections;

/** Makes a managed bean or a producer give a replacement, which is neither injected nor called back. */
@SuppressWarnings("ReferenceEquality") // That very object, whatever a mock's equals says.
final class ReplacedProducer<T> implements InjectionTarget<T> {
    private final AbstractBean<T, ?> bean;
    private final Producer<T> original;
    private final Replacement replacement;
    private final BeanManagerImpl manager;
    private final Lazy<Object> forwarder;

    ReplacedProducer(AbstractBean<T, ?> bean, Replacement replacement, BeanManagerImpl manager) {
        this.bean = bean;
        this.original = bean.getProducer();
        this.replacement = replacement;
        this.manager = manager;
        this.forwarder = new Lazy<>(() -> replacement.forwardedAs(bean.getType()));
    }

    @Override
    @SuppressWarnings("unchecked") // It has the bean's type, or else the injection point's.
    public T produce(CreationalContext<T> context) {
        InjectionPoint point =
                manager.getServices().get(CurrentInjectionPoint.class).peek();
        if (point == null || point.getType() == null || bean.getScope() != Dependent.class) {
            return (T) as(bean.getType(), manager.isPassivatingScope(bean.getScope()));
        } else if (!isMeant(point)) {
            return original.produce(context);
        }
        boolean passivating = point.getBean() != null
                && manager.isPassivatingScope(point.getBean().getScope());
        return (T) as(Members.boxed(Reflections.getRawType(point.getType())), passivating);
    }

    @Override
    public void inject(T instance, CreationalContext<T> context) {
        ifReal(instance, target -> target.inject(instance, context));
    }

    @Override
    public void postConstruct(T instance) {
        ifReal(instance, target -> target.postConstruct(instance));
    }

    @Override
    public void preDestroy(T instance) {
        ifReal(instance, target -> target.preDestroy(instance));
    }

    @Override
    public void dispose(T instance) {
        if (isReal(instance)) {
            original.dispose(instance);
        }
    }

    @Override
    public Set<InjectionPoint> getInjectionPoints() {
        return original.getInjectionPoints();
    }

    /** One producer may serve many type arguments, and many values of a qualifier's non-binding members. */
    private boolean isMeant(InjectionPoint point) {
        InjectionKey key = replacement.target();
        boolean otherArguments = key.type() instanceof ParameterizedType
                && Reflections.getRawType(point.getType()) == key.rawType()
                && !BeanTypeAssignabilityRules.instance().matches(point.getType(), key.type());
        return !otherArguments
                && key.qualifiers().stream()
                        .noneMatch(own -> point.getQualifiers().stream()
                                .anyMatch(
                                        asked -> asked.annotationType() == own.annotationType() && !asked.equals(own)));
    }

    /** Weld insists that what a producer gives to a passivating scope is serializable, which a forwarder is. */
    private Object as(Class<?> type, boolean passivating) {
        Object value = replacement.value();
        boolean fits = type.isInstance(value)
                && (!passivating || value instanceof Serializable || bean instanceof ManagedBean);
        return fits || Modifier.isFinal(bean.getType().getModifiers()) ? value : forwarder.get();
    }

    private boolean isReal(T instance) {
        return instance != replacement.value() && instance != forwarder.ifMade().orElse(this);
    }

    private void ifReal(T instance, Consumer<InjectionTarget<T>> callback) {
        if (isReal(instance) && original instanceof InjectionTarget<T> target) {
            callback.accept(target);
        }
    }
}
