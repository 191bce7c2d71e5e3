package io.beanpot.internal.component.cdi;

import io.beanpot.internal.support.reflect.Members;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.spi.Extension;
import jakarta.enterprise.inject.spi.ProcessAnnotatedType;
import jakarta.validation.Constraint;
import jakarta.validation.Valid;
import java.lang.reflect.Method;
import java.util.stream.Stream;

/**
 * Bean Validation's extension only hears of classes that have a constraint themselves. This tells it of those whose
 * constraints are all on an interface, as a session bean's often are.
 */
class InheritedConstraints implements Extension {
    private final Extension validation;

    InheritedConstraints(Extension validation) {
        this.validation = validation;
    }

    void offer(@Observes ProcessAnnotatedType<?> event) throws Exception {
        Class<?> type = event.getAnnotatedType().getJavaClass();
        if (!type.isInterface()
                && Stream.of(type.getInterfaces())
                        .flatMap(view -> Stream.of(view.getMethods()))
                        .anyMatch(InheritedConstraints::isConstrained)) {
            Members.invoke(
                    validation.getClass().getMethod("processAnnotatedType", ProcessAnnotatedType.class),
                    validation,
                    event);
        }
    }

    private static boolean isConstrained(Method method) {
        return Stream.concat(
                        Stream.of(method.getAnnotations()),
                        Stream.of(method.getParameterAnnotations()).flatMap(Stream::of))
                .anyMatch(annotation -> annotation instanceof Valid
                        || annotation.annotationType().isAnnotationPresent(Constraint.class));
    }
}
