package io.beanpot.internal.application.validate;

import io.beanpot.internal.application.model.BeanKind;
import io.beanpot.internal.application.model.Callbacks;
import io.beanpot.internal.application.model.EnterpriseBean;
import io.beanpot.internal.application.model.InterceptorClass;
import io.beanpot.internal.support.problem.Problems;
import jakarta.enterprise.inject.spi.InterceptionType;
import jakarta.interceptor.InvocationContext;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.stream.Stream;

/** The signatures of interceptor methods and callbacks: Interceptors 2.2, 2.6 to 2.8; Enterprise Beans 4.0, 4.9.4. */
final class CallbackRules {
    private CallbackRules() {}

    static void check(EnterpriseBean bean, Problems problems) {
        bean.callbacks()
                .methods()
                .forEach((type, methods) -> methods.forEach(method -> checkOnBean(type, method, problems)));
        for (InterceptorClass interceptor : bean.interceptorClasses()) {
            interceptor
                    .callbacks()
                    .methods()
                    .forEach((type, methods) ->
                            methods.forEach(method -> checkInterceptorMethod(type, method, problems)));
        }
        if (bean.kind() instanceof BeanKind.Stateful stateful) {
            if (stateful.isSynchronized() && bean.managesTransactions()) {
                problems.add(bean.beanClass(), "session synchronization needs container-managed transactions.");
            }
            Stream.concat(stateful.afterBegin().stream(), stateful.beforeCompletion().stream())
                    .forEach(method -> checkSynchronization(method, problems));
            stateful.afterCompletion().ifPresent(method -> checkSynchronization(method, problems, boolean.class));
        }
    }

    private static void checkOnBean(InterceptionType type, Method method, Problems problems) {
        if (Callbacks.surroundsMethod(type)) {
            checkInterceptorMethod(type, method, problems);
        } else if (type == InterceptionType.AROUND_CONSTRUCT) {
            problems.add(method, "@AroundConstruct belongs in an interceptor class, not in the bean.");
        } else if (!Signatures.takes(method)
                || method.getReturnType() != void.class
                || Modifier.isStatic(method.getModifiers())) {
            problems.add(
                    method, "a bean's lifecycle callback reads void " + method.getName() + "(), and is not static.");
        }
    }

    private static void checkInterceptorMethod(InterceptionType type, Method method, Problems problems) {
        boolean around = Callbacks.surroundsMethod(type);
        boolean result = method.getReturnType() == Object.class || (!around && method.getReturnType() == void.class);
        if (!Signatures.takes(method, InvocationContext.class) || !result || Signatures.isStaticOrFinal(method)) {
            problems.add(
                    method,
                    "an interceptor method reads " + (around ? "Object " : "void ") + method.getName()
                            + "(InvocationContext), and is neither static nor final.");
        }
    }

    private static void checkSynchronization(Method method, Problems problems, Class<?>... parameters) {
        if (!Signatures.takes(method, parameters)
                || method.getReturnType() != void.class
                || Signatures.isStaticOrFinal(method)) {
            problems.add(
                    method,
                    "this session synchronization callback reads void " + method.getName()
                            + (parameters.length == 0 ? "()" : "(boolean)") + ", and is neither static nor final.");
        }
    }
}
