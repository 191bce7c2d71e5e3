package io.beanpot.internal.component.cdi;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.beanpot.internal.application.model.InterceptorClass;
import io.beanpot.internal.support.problem.Problems;
import io.beanpot.internal.support.reflect.Members;
import jakarta.enterprise.context.spi.CreationalContext;
import jakarta.enterprise.inject.spi.AnnotatedType;
import jakarta.enterprise.inject.spi.Bean;
import jakarta.enterprise.inject.spi.InjectionTarget;
import jakarta.enterprise.inject.spi.InterceptionType;
import jakarta.enterprise.inject.spi.Interceptor;
import java.lang.annotation.Annotation;
import java.lang.reflect.Constructor;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jboss.weld.bean.SessionBean;
import org.jboss.weld.bean.interceptor.InterceptorBindingsAdapter;
import org.jboss.weld.bean.proxy.InterceptionDecorationContext;
import org.jboss.weld.bean.proxy.ProxyObject;
import org.jboss.weld.construction.api.WeldCreationalContext;
import org.jboss.weld.ejb.spi.EjbDescriptor;
import org.jboss.weld.ejb.spi.InterceptorBindings;
import org.jboss.weld.interceptor.spi.model.InterceptionModel;
import org.jboss.weld.manager.BeanManagerImpl;
import org.jspecify.annotations.Nullable;

/** What CDI does for one enterprise bean: it constructs, injects and decorates it, and binds interceptors to it. */
public final class CdiComponent<T> {

    /** Intercepts a bean's constructor. */
    public interface AroundConstructor {
        Object construct(Constructor<?> constructor, Object[] arguments, Function<Object[], Object> proceed)
                throws Exception;
    }

    private final BeanManagerImpl manager;
    private final Class<T> beanClass;
    private final @Nullable Bean<T> bean;
    private final InjectionTarget<T> target;
    private final @Nullable InterceptionModel model;
    private final Map<Class<?>, InjectionTarget<?>> interceptorTargets = new HashMap<>();

    CdiComponent(BeanDescriptor<T> descriptor, InjectionPoints points, Problems problems) {
        this.manager = points.manager();
        this.beanClass = descriptor.beanClass();
        // Weld knows a bean by its own copy of the descriptor.
        EjbDescriptor<T> known = manager.getEjbDescriptor(descriptor.getEjbName());
        // Message-driven, vetoed and disabled beans are no CDI beans, but are injected all the same.
        this.bean = descriptor.isMessageDriven() ? null : manager.getBean(known);
        AnnotatedType<T> type = bean instanceof SessionBean<T> session
                ? session.getAnnotated()
                : manager.createAnnotatedType(beanClass);
        if (bean == null) {
            points.check(type, problems);
        }
        this.target = bean == null
                ? manager.fireProcessInjectionTarget(type, plainTarget(beanClass, manager))
                : manager.createInjectionTarget(known);
        this.model = manager.getInterceptorModelRegistry().get(type);
        for (InterceptorClass interceptor : descriptor.bean().interceptorClasses()) {
            points.check(manager.createAnnotatedType(interceptor.type()), problems);
            interceptorTargets.put(interceptor.type(), plainTarget(interceptor.type(), manager));
        }
    }

    /** Constructs and injects, and no more: interception is the container's job. */
    static <T> InjectionTarget<T> plainTarget(Class<T> type, BeanManagerImpl manager) {
        return manager.createInjectionTargetBuilder(manager.createAnnotatedType(type))
                .setInterceptionEnabled(false)
                .setDecorationEnabled(false)
                .setTargetClassLifecycleCallbacksEnabled(false)
                .build();
    }

    /** Holds the dependent objects of one bean instance and its interceptors. */
    public CreationalContext<?> newDependents() {
        return manager.createCreationalContext(bean);
    }

    @SuppressWarnings("unchecked") // The context comes from newDependents.
    public Object create(CreationalContext<?> dependents, AroundConstructor around) {
        WeldCreationalContext<T> context = (WeldCreationalContext<T>) dependents;
        context.setConstructorInterceptionSuppressed(true);
        context.registerAroundConstructCallback((handle, constructor, arguments, data) -> beanClass.cast(
                around.construct(constructor.getJavaMember(), arguments, chosen -> handle.proceed(chosen, data))));
        return target.produce(context);
    }

    @SuppressWarnings("unchecked") // The context comes from newDependents.
    public void inject(Object instance, CreationalContext<?> dependents) {
        target.inject(beanClass.cast(instance), (CreationalContext<T>) dependents);
    }

    /** A new, injected instance of an interceptor that is bound by name. */
    public Object createInterceptor(Class<?> type, CreationalContext<?> dependents) {
        return createInjected(requireNonNull(interceptorTargets.get(type)), dependents);
    }

    public List<BoundInterceptor<?>> boundInterceptors() {
        return bound(InterceptorBindings::getAllInterceptors);
    }

    /** The CDI interceptors of a method, or for none those of a lifecycle event. */
    public List<BoundInterceptor<?>> boundInterceptors(InterceptionType type, @Nullable Method method) {
        return bound(bindings -> method == null
                ? bindings.getLifecycleInterceptors(type)
                : bindings.getMethodInterceptors(type, method));
    }

    /** The interceptor bindings of a method or constructor, or for none those of the class. */
    public Set<Annotation> bindings(@Nullable Member member) {
        if (model == null) {
            return Set.of();
        }
        Set<Annotation> own = member == null ? null : model.getMemberInterceptorBindings(member);
        return own == null || own.isEmpty() ? requireNonNullElse(model.getClassInterceptorBindings(), Set.of()) : own;
    }

    /** Whether a class is the subclass that Weld generates for a decorated bean. */
    public static boolean isGenerated(Class<?> type) {
        return ProxyObject.class.isAssignableFrom(type);
    }

    /** Calls an instance so that its decorators run, even if it is the one that made the call. */
    public static @Nullable Object callDecorated(Method method, Object instance, @Nullable Object[] arguments)
            throws Exception {
        InterceptionDecorationContext.Stack stack =
                instance instanceof ProxyObject ? InterceptionDecorationContext.startIfNotEmpty() : null;
        try {
            return Members.invoke(method, instance, arguments);
        } finally {
            if (stack != null) {
                stack.end();
            }
        }
    }

    private List<BoundInterceptor<?>> bound(Function<InterceptorBindings, Collection<Interceptor<?>>> select) {
        return model == null
                ? List.of()
                : select.apply(new InterceptorBindingsAdapter(model)).stream()
                        .<BoundInterceptor<?>>map(interceptor -> new BoundInterceptor<>(interceptor, manager))
                        .toList();
    }

    private static <I> I createInjected(InjectionTarget<I> target, CreationalContext<?> dependents) {
        CreationalContext<I> context =
                ((org.jboss.weld.contexts.WeldCreationalContext<?>) dependents).getCreationalContext(null);
        I instance = target.produce(context);
        target.inject(instance, context);
        return instance;
    }
}
