package io.beanpot.internal.component.cdi;

import io.beanpot.internal.support.lang.Teardown;
import io.beanpot.internal.support.problem.Problems;
import jakarta.enterprise.context.spi.CreationalContext;
import jakarta.enterprise.inject.Any;
import jakarta.enterprise.inject.spi.AnnotatedType;
import jakarta.enterprise.inject.spi.Bean;
import jakarta.enterprise.inject.spi.InjectionTarget;
import jakarta.inject.Inject;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jboss.weld.bean.ManagedBean;
import org.jboss.weld.bean.SessionBean;
import org.jboss.weld.manager.BeanManagerImpl;
import org.jboss.weld.proxy.WeldClientProxy;

/** Makes the objects that another container calls, such as servlets and REST resources, whether or not they are beans. */
public final class Components {
    /** An object, and what ends it with its dependent objects. */
    public record Component(Object instance, Runnable end) {}

    private final BeanManagerImpl manager;
    private final InjectionPoints points;
    private final ResourceInjector resources;
    private final Map<Class<?>, InjectionTarget<?>> targets = new ConcurrentHashMap<>();

    Components(InjectionPoints points, ResourceInjector resources) {
        this.manager = points.manager();
        this.points = points;
        this.resources = resources;
    }

    /** Whether CDI could call one of a class's constructors. */
    public static boolean isConstructible(Class<?> type) {
        return !Modifier.isAbstract(type.getModifiers())
                && Stream.of(type.getDeclaredConstructors())
                        .anyMatch(constructor ->
                                constructor.getParameterCount() == 0 || constructor.isAnnotationPresent(Inject.class));
    }

    /** Whether each {@code @Inject} member of a class has a bean. */
    public boolean isInjectable(Class<?> type) {
        Problems problems = new Problems("");
        points.check(manager.createAnnotatedType(type), problems);
        return problems.isEmpty();
    }

    /**
     * What gives the instances of a class's bean, if it is a managed bean or a session bean. An interface, or a class that is
     * specialized or has an alternative, gives those of the bean that {@code @Inject} would find.
     */
    public Optional<Supplier<Component>> beanOf(Class<?> type) {
        Set<Bean<?>> typed = manager.getBeanResolver().resolve(manager.getBeans(type));
        return manager.getBeans(Object.class, Any.Literal.INSTANCE).stream()
                .filter(bean -> bean instanceof ManagedBean || bean instanceof SessionBean)
                .filter(bean -> typed.size() == 1 ? typed.contains(bean) : bean.getBeanClass() == type)
                .findFirst()
                .map(bean -> () -> instanceOf(bean));
    }

    /** A new instance that belongs to no scope. It is injected and intercepted, and its callbacks are called. */
    public <T> Component create(Class<T> type) {
        InjectionTarget<T> target = targetOf(type);
        CreationalContext<T> dependents = manager.createCreationalContext(null);
        return complete(target.produce(dependents), target, dependents);
    }

    /** Injects an instance that the application has made, and calls its callbacks. */
    @SuppressWarnings("unchecked") // An object is of its own class.
    public <T> Component adopt(T instance) {
        return complete(instance, targetOf((Class<T>) instance.getClass()), manager.createCreationalContext(null));
    }

    /** What would be injected into one field, unless it is an {@code @Inject} field without a bean. */
    public Optional<Component> valueOf(Class<?> owner, Field field) {
        if (!field.isAnnotationPresent(Inject.class)) {
            return resources.valueOf(owner, field).map(value -> new Component(value, () -> {}));
        }
        CreationalContext<?> dependents = manager.createCreationalContext(null);
        return points.of(manager.createAnnotatedType(owner))
                .filter(point -> point.getMember().equals(field))
                .filter(point -> !manager.getBeans(point).isEmpty())
                .findFirst()
                .map(point -> manager.getInjectableReference(point, dependents))
                .map(value -> new Component(value, dependents::release));
    }

    /** The instance itself and not a client proxy, whose fields a validator would find empty. */
    private Component instanceOf(Bean<?> bean) {
        CreationalContext<?> dependents = manager.createCreationalContext(bean);
        Object reference = manager.getReference(bean, Object.class, dependents);
        return new Component(
                reference instanceof WeldClientProxy proxy ? proxy.getMetadata().getContextualInstance() : reference,
                dependents::release);
    }

    private static <T> Component complete(T instance, InjectionTarget<T> target, CreationalContext<T> dependents) {
        try {
            target.inject(instance, dependents);
            target.postConstruct(instance);
        } catch (RuntimeException e) {
            dependents.release();
            throw e;
        }
        return new Component(instance, () -> Teardown.run(() -> target.preDestroy(instance), dependents::release));
    }

    @SuppressWarnings("unchecked") // Each target is kept under its own class.
    private <T> InjectionTarget<T> targetOf(Class<T> type) {
        return (InjectionTarget<T>) targets.computeIfAbsent(type, any -> {
            AnnotatedType<T> annotated = manager.createAnnotatedType(type);
            Problems problems = new Problems("Cannot inject " + type.getName());
            points.check(annotated, problems);
            problems.throwIfAny();
            return manager.createInjectionTargetBuilder(annotated).build();
        });
    }
}
