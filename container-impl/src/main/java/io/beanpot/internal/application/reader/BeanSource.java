package io.beanpot.internal.application.reader;

import static java.util.stream.Collectors.joining;

import io.beanpot.internal.support.file.XmlElement;
import io.beanpot.internal.support.problem.Problems;
import io.beanpot.internal.support.reflect.Hierarchy;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The class, annotations and descriptor element of one bean, as the readers get them.
 *
 * @param element its {@code <session>} or {@code <message-driven>} element
 */
record BeanSource(
        ModuleSource module,
        String name,
        BeanAnnotation type,
        Class<?> beanClass,
        Hierarchy hierarchy,
        XmlElement element) {

    Annotations annotations() {
        return module.annotations();
    }

    Problems problems() {
        return module.problems();
    }

    <A extends Annotation> Optional<A> onClass(Class<A> annotation) {
        return annotations().on(beanClass, annotation);
    }

    /** The class that a child of its element names. */
    Optional<Class<?>> load(String childName) {
        return module.load(element, childName);
    }

    /** A method's own annotation, or else that of the class that declares it: a subclass's does not reach up. */
    <A extends Annotation> Optional<A> onMethodOrItsClass(Method method, Class<A> annotation) {
        return annotations().on(method, annotation).or(() -> annotations().on(classOf(method), annotation));
    }

    /** A default method counts as the bean class's own. */
    Class<?> classOf(Method method) {
        return method.getDeclaringClass().isInterface() ? beanClass : method.getDeclaringClass();
    }

    /** The one method with a role that the descriptor or else an annotation gives it. */
    Optional<Method> method(String elementName, Class<? extends Annotation> annotation) {
        if (element.has(elementName)) {
            return Optional.of(method(element.child(elementName)));
        }
        List<Method> annotated = methodsWith(annotation);
        if (annotated.size() > 1) {
            String names = annotated.stream().map(Method::getName).collect(joining(" and "));
            problems().add(beanClass, "only one method may be @" + annotation.getSimpleName() + ", not " + names + ".");
        }
        return annotated.stream().findFirst();
    }

    /** The method that an element names. */
    Method method(XmlElement named) {
        MethodPattern pattern = new MethodPattern(named);
        return hierarchy.effectiveMethods().stream()
                .filter(pattern::matches)
                .findFirst()
                .orElseThrow(() -> pattern.notFoundIn(beanClass));
    }

    /** The bean's implementation of a callback interface's method, if it implements the interface. */
    Optional<Method> implementation(Class<?> callbackInterface, String methodName) {
        return Stream.of(callbackInterface.getMethods())
                .filter(method -> callbackInterface.isAssignableFrom(beanClass)
                        && method.getName().equals(methodName))
                .findFirst()
                .flatMap(hierarchy::implementationOf);
    }

    List<Method> methodsWith(Class<? extends Annotation> annotation) {
        return hierarchy.effectiveMethods().stream()
                .filter(method -> annotations().has(method, annotation))
                .toList();
    }
}
