package io.beanpot.internal.core.replace;

import io.beanpot.ContainerException;
import io.beanpot.internal.support.inject.InjectionKey;
import io.beanpot.internal.support.problem.Problems;
import io.beanpot.internal.support.proxy.Proxies;
import io.beanpot.internal.support.reflect.Hierarchy;
import io.beanpot.internal.support.reflect.Members;
import java.lang.reflect.Method;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * An object that replaces the bean or resource of an injection key.
 *
 * @param original what a spy passes its calls on to
 */
public record Replacement(InjectionKey target, Object value, Optional<Supplier<Object>> original) {

    public boolean isSpy() {
        return original.isPresent();
    }

    /** The method that answers for one of a bean's. A replacement may have only one of the bean's types. */
    public Optional<Method> answering(Method called, Class<?> beanClass) {
        if (called.getDeclaringClass().isInstance(value)) {
            return Optional.of(Members.accessible(called));
        }
        Hierarchy bean = new Hierarchy(beanClass);
        return bean.implementationOf(called)
                .flatMap(implementation -> Stream.of(target.rawType().getMethods())
                        .filter(method -> bean.implementationOf(method).equals(Optional.of(implementation)))
                        .findFirst())
                .map(Members::accessible);
    }

    /** An object of one of the bean's types that passes its calls on to the replacement. */
    public Object forwardedAs(Class<?> type) {
        return Proxies.create(type, (proxy, method, arguments) -> {
            if (Members.isObjectMethod(method) && method.getName().equals("equals")) {
                return Proxies.handlerOf(proxy).equals(Proxies.handlerOf(Proxies.arguments(arguments)[0]));
            }
            Method answer = answering(method, type)
                    .orElseThrow(() -> new ContainerException(
                            Problems.placeOf(method) + " is called, and the bean's replacement is only a "
                                    + target.rawType().getName() + ". Replace it as a " + type.getName() + "."));
            return Members.invoke(answer, value, Proxies.arguments(arguments));
        });
    }
}
