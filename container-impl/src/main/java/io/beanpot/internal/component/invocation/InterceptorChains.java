package io.beanpot.internal.component.invocation;

import io.beanpot.internal.application.model.BusinessMethod;
import io.beanpot.internal.application.model.EnterpriseBean;
import io.beanpot.internal.application.model.InterceptorClass;
import io.beanpot.internal.component.cdi.BoundInterceptor;
import io.beanpot.internal.component.cdi.CdiComponent;
import io.beanpot.internal.component.invocation.InterceptorContext.Link;
import io.beanpot.internal.support.reflect.Members;
import jakarta.ejb.EJBException;
import jakarta.enterprise.inject.CreationException;
import jakarta.enterprise.inject.spi.InterceptionType;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The last step of each chain: the interceptors in the order of Interceptors 2.2, 5.2, and then the bean. First come
 * those bound by name, then those bound by CDI, then the bean's own; CDI's decorators are inside the instance.
 */
final class InterceptorChains {
    private final EnterpriseBean bean;
    private final CdiComponent<?> component;

    /** What each place in {@link BeanInstance#objects} holds: the bean, a class bound by name, or a CDI interceptor. */
    private final List<Object> slots = new ArrayList<>();

    InterceptorChains(EnterpriseBean bean, CdiComponent<?> component) {
        this.bean = bean;
        this.component = component;
        slots.add(bean);
        bean.interceptorClasses().forEach(interceptor -> slots.add(interceptor.type()));
        slots.addAll(component.boundInterceptors());
    }

    BeanInstance newEmptyInstance() {
        return new BeanInstance(new Object[slots.size()], component.newDependents());
    }

    Step around(InterceptionType type, BusinessMethod method) {
        Method implementation = Members.accessible(method.implementation());
        List<Link> links = links(type, method.interceptors(), implementation);
        bean.callbacks().of(type).forEach(own -> links.add(link(0, own)));
        if (links.isEmpty()) {
            return call ->
                    CdiComponent.callDecorated(implementation, call.instance().bean(), call.arguments);
        }
        links.add(context -> CdiComponent.callDecorated(
                implementation, context.call().instance().bean(), context.call().arguments));
        Set<Annotation> bindings = component.bindings(implementation);
        return call -> new InterceptorContext(call, links, implementation, true, bindings).proceed();
    }

    /** Whether any callback or interceptor runs for a lifecycle event. */
    boolean hasAny(InterceptionType event) {
        return !bean.callbacks().of(event).isEmpty() || !lifecycleLinks(event).isEmpty();
    }

    Step lifecycle(InterceptionType event) {
        List<Method> callbacks =
                bean.callbacks().of(event).stream().map(Members::accessible).toList();
        List<Link> links = lifecycleLinks(event);
        links.add(context -> {
            for (Method callback : callbacks) {
                Members.invoke(callback, context.call().instance().bean());
            }
            return null;
        });
        Method last = callbacks.isEmpty() ? null : callbacks.get(callbacks.size() - 1);
        Set<Annotation> bindings = component.bindings(null);
        return call -> new InterceptorContext(call, links, last, false, bindings).proceed();
    }

    /** The interceptors are injected before the bean is constructed, and the bean after (Interceptors 2.2, 2.3). */
    Step construction() {
        InterceptionType event = InterceptionType.AROUND_CONSTRUCT;
        List<Link> interceptors = lifecycleLinks(event);
        return call -> {
            BeanInstance instance = call.instance();
            for (int slot = 1; slot < slots.size(); slot++) {
                instance.objects[slot] = slots.get(slot) instanceof BoundInterceptor<?> bound
                        ? bound.create(instance.dependents())
                        : component.createInterceptor((Class<?>) slots.get(slot), instance.dependents());
            }
            instance.objects[0] = component.create(instance.dependents(), (constructor, arguments, proceed) -> {
                List<Link> links = new ArrayList<>(interceptors);
                links.add(context -> {
                    try {
                        instance.objects[0] = proceed.apply(call.arguments);
                    } catch (CreationException e) {
                        throw e.getCause() instanceof Exception checked ? checked : e;
                    }
                    return null;
                });
                call.arguments = arguments;
                new InterceptorContext(call, links, constructor, true, component.bindings(constructor)).proceed();
                return Optional.ofNullable(instance.objects[0])
                        .orElseThrow(() -> new EJBException("An @AroundConstruct interceptor of " + bean
                                + " did not proceed, so there is no instance"));
            });
            component.inject(instance.bean(), instance.dependents());
            return null;
        };
    }

    private List<Link> lifecycleLinks(InterceptionType event) {
        return links(event, bean.lifecycle(event).interceptors(), null);
    }

    private List<Link> links(InterceptionType type, List<InterceptorClass> named, @Nullable Method method) {
        List<Link> links = new ArrayList<>();
        for (InterceptorClass interceptor : named) {
            int slot = slots.indexOf(interceptor.type());
            interceptor.callbacks().of(type).forEach(callback -> links.add(link(slot, callback)));
        }
        for (BoundInterceptor<?> bound : component.boundInterceptors(type, method)) {
            int slot = slots.indexOf(bound);
            links.add(context -> bound.intercept(
                    type, context.call().instance().objects[slot], context, context.getInterceptorBindings()));
        }
        return links;
    }

    private static Link link(int slot, Method interceptorMethod) {
        Method callable = Members.accessible(interceptorMethod);
        return context -> Members.invoke(callable, context.call().instance().objects[slot], context);
    }
}
