package io.beanpot.test.internal.jupiter;

import io.beanpot.internal.support.lang.OptionalLibrary;
import io.beanpot.test.internal.harness.TestAnnotations;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Constructor;
import java.lang.reflect.Modifier;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.params.ParameterInfo;

/** Tells the parameters that the source of a parameterized test fills, whatever their types. */
final class ParameterizedArguments {
    /** Since JUnit 5.14. */
    private static final OptionalLibrary PARAMETER_INFO =
            new OptionalLibrary("org.junit.jupiter.params.ParameterInfo", "org.junit.jupiter:junit-jupiter-params");

    private ParameterizedArguments() {}

    /** Where JUnit does not say how many arguments there are, the first parameter is certain to take one. */
    static boolean supply(ParameterContext asked, ExtensionContext context) {
        if (asked.getDeclaringExecutable() instanceof Constructor<?> constructor) {
            // The container fills only its own types there, and those are never asked about.
            return TestAnnotations.surroundings(constructor.getDeclaringClass())
                    .anyMatch(type -> has(type, "ParameterizedClass"));
        }
        boolean parameterized =
                has(asked.getDeclaringExecutable(), "(Parameterized|(Before|After)ParameterizedClass)\\w+");
        if (!PARAMETER_INFO.isPresent()) {
            return parameterized && asked.getIndex() == 0;
        }
        return parameterized && asked.getIndex() < Info.argumentCount(context);
    }

    /** Whether a template's source may be a method of the one instance that runs all tests. */
    static boolean comeFromTheInstance(ExtensionContext template) {
        return template.getTestInstances().isPresent()
                && has(template.getRequiredTestMethod(), "provider\\.MethodSources?")
                && TestAnnotations.surroundings(template.getRequiredTestClass())
                        .flatMap(type -> Stream.of(type.getDeclaredMethods()))
                        .anyMatch(method ->
                                !Modifier.isStatic(method.getModifiers()) && method.getReturnType() != void.class);
    }

    /** By name, as the project may lack that part of JUnit. */
    private static boolean has(AnnotatedElement element, String pattern) {
        return Stream.of(element.getAnnotations())
                .flatMap(annotation -> Stream.concat(
                        Stream.of(annotation),
                        Stream.of(annotation.annotationType().getAnnotations())))
                .anyMatch(annotation ->
                        annotation.annotationType().getName().matches("org\\.junit\\.jupiter\\.params\\." + pattern));
    }

    private static final class Info {
        static int argumentCount(ExtensionContext context) {
            ParameterInfo info = ParameterInfo.get(context);
            return info == null ? 0 : info.getArguments().size();
        }
    }
}
