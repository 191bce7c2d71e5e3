package io.beanpot.internal.application.validate;

import io.beanpot.internal.application.model.EnterpriseBean;
import io.beanpot.internal.application.model.ViewKind;
import io.beanpot.internal.support.problem.Problems;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.lang.reflect.Constructor;
import java.lang.reflect.Modifier;
import java.util.stream.Stream;

/** What a bean class and an interceptor class must be: Enterprise Beans 4.0, 4.9.2 and 5.6.2; Interceptors 2.2, 2.2. */
final class ClassRules {

    private ClassRules() {}

    static void check(EnterpriseBean bean, Problems problems) {
        Class<?> type = bean.beanClass();
        checkInstantiable(type, "a bean class", problems);
        if (!Modifier.isPublic(type.getModifiers())) {
            problems.add(type, "a bean class must be public.");
        }
        if (Modifier.isFinal(type.getModifiers()) || type.isSealed()) {
            problems.add(type, "a bean class must not be final or sealed.");
        }
        if (Stream.of(type.getDeclaredMethods())
                .anyMatch(method -> method.getName().equals("finalize") && method.getParameterCount() == 0)) {
            problems.tolerate(
                    type.getName(),
                    "a bean class must not define finalize. Use @PreDestroy.",
                    "The container never calls it.");
        }
        if (type.isAnnotationPresent(Transactional.class)
                || Stream.of(type.getMethods()).anyMatch(method -> method.isAnnotationPresent(Transactional.class))) {
            problems.tolerate(
                    type.getName(),
                    "is an enterprise bean, so a server may refuse its @Transactional. Use @TransactionAttribute.",
                    "Its interceptor runs inside the bean's container-managed transaction, if there is one.");
        }
        boolean proxyable = Stream.of(type.getDeclaredConstructors())
                .anyMatch(constructor ->
                        constructor.getParameterCount() == 0 && !Modifier.isPrivate(constructor.getModifiers()));
        if (hasInjectedConstructor(type)
                && !proxyable
                && bean.views().stream().anyMatch(view -> view.kind() == ViewKind.NO_INTERFACE)) {
            problems.add(
                    type,
                    "a bean with a no-interface view needs a constructor without parameters beside its @Inject constructor.");
        }
        bean.interceptorClasses()
                .forEach(interceptor -> checkInstantiable(interceptor.type(), "an interceptor class", problems));
    }

    private static void checkInstantiable(Class<?> type, String role, Problems problems) {
        if (Modifier.isAbstract(type.getModifiers())) {
            problems.add(type, role + " must not be abstract or an interface.");
        } else if (type.getEnclosingClass() != null && !Modifier.isStatic(type.getModifiers())) {
            problems.add(type, role + " must be top-level or a static nested class.");
        } else if (!hasInjectedConstructor(type)
                && Stream.of(type.getDeclaredConstructors()).noneMatch(ClassRules::isDefaultConstructor)) {
            problems.add(type, role + " needs a public constructor without parameters.");
        }
    }

    /** A class that is not public has no public constructor unless it writes one, and is told of its own visibility. */
    private static boolean isDefaultConstructor(Constructor<?> constructor) {
        return constructor.getParameterCount() == 0
                && (Modifier.isPublic(constructor.getModifiers())
                        || !Modifier.isPublic(constructor.getDeclaringClass().getModifiers()));
    }

    private static boolean hasInjectedConstructor(Class<?> type) {
        return Stream.of(type.getDeclaredConstructors())
                .anyMatch(constructor -> constructor.isAnnotationPresent(Inject.class));
    }
}
