package io.beanpot.test.internal.harness;

import static java.util.stream.Collectors.toCollection;

import jakarta.enterprise.inject.literal.NamedLiteral;
import jakarta.inject.Named;
import jakarta.inject.Qualifier;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the annotations of tests: directly, on other annotations, on supertypes and on enclosing classes. */
public final class TestAnnotations {
    private TestAnnotations() {}

    /** The nearest for a test method. */
    static <A extends Annotation> Optional<A> find(Class<A> wanted, Method method, Class<?> testClass) {
        return on(method, wanted).or(() -> find(wanted, testClass));
    }

    /** The nearest for a class. */
    public static <A extends Annotation> Optional<A> find(Class<A> wanted, Class<?> testClass) {
        return surroundings(testClass)
                .flatMap(type -> on(type, wanted).stream())
                .findFirst();
    }

    /** A class, its supertypes, and then the same for each class that it is an inner class of. */
    public static Stream<Class<?>> surroundings(Class<?> testClass) {
        return nesting(testClass).flatMap(TestAnnotations::supertypes).distinct();
    }

    /** A class, and each class that it is an inner class of. */
    static Stream<Class<?>> nesting(Class<?> testClass) {
        return Stream.<Class<?>>iterate(
                testClass,
                Objects::nonNull,
                type -> Modifier.isStatic(type.getModifiers()) ? null : type.getEnclosingClass());
    }

    /** The inner classes of a class, at any depth. */
    static Stream<Class<?>> innerClassesOf(Class<?> testClass) {
        return Stream.of(testClass.getDeclaredClasses())
                .filter(type -> !Modifier.isStatic(type.getModifiers()))
                .flatMap(type -> Stream.concat(Stream.of(type), innerClassesOf(type)));
    }

    /** The CDI qualifiers among an element's annotations. */
    static List<Annotation> qualifiersOf(AnnotatedElement element) {
        return Stream.of(element.getAnnotations())
                .filter(annotation -> annotation.annotationType().isAnnotationPresent(Qualifier.class))
                .map(qualifier ->
                        qualifier instanceof Named named && named.value().isEmpty() && element instanceof Field field
                                ? NamedLiteral.of(field.getName())
                                : qualifier)
                .toList();
    }

    private static Stream<Class<?>> supertypes(@Nullable Class<?> type) {
        if (type == null || type == Object.class) {
            return Stream.empty();
        }
        return Stream.concat(
                Stream.of(type),
                Stream.concat(Stream.of(type.getInterfaces()), Stream.ofNullable(type.getSuperclass()))
                        .flatMap(TestAnnotations::supertypes));
    }

    /** All that an element has itself, and then those on its annotations. */
    static <A extends Annotation> List<A> allOn(AnnotatedElement element, Class<A> wanted) {
        List<A> found = new ArrayList<>();
        Set<AnnotatedElement> seen = new HashSet<>();
        for (Deque<AnnotatedElement> next = new ArrayDeque<>(List.of(element)); !next.isEmpty(); ) {
            AnnotatedElement bearer = next.remove();
            found.addAll(List.of(bearer.getDeclaredAnnotationsByType(wanted)));
            Stream.of(bearer.getDeclaredAnnotations())
                    .map(Annotation::annotationType)
                    .filter(type -> !type.getName().startsWith("java.") && seen.add(type))
                    .forEach(next::add);
        }
        return found;
    }

    /** The {@link #surroundings} of a class, the farthest first. */
    static List<Class<?>> fromOutside(Class<?> testClass) {
        List<Class<?>> types = surroundings(testClass).collect(toCollection(ArrayList::new));
        Collections.reverse(types);
        return types;
    }

    static <A extends Annotation> Optional<A> on(AnnotatedElement element, Class<A> wanted) {
        return allOn(element, wanted).stream().findFirst();
    }
}
