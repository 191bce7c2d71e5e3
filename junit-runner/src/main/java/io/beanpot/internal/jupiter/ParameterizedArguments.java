package io.beanpot.internal.jupiter;

import io.beanpot.internal.lang.OptionalLibrary;
import java.lang.reflect.Constructor;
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
        boolean parameterized = Stream.of(asked.getDeclaringExecutable().getAnnotations())
                .flatMap(annotation -> Stream.concat(
                        Stream.of(annotation),
                        Stream.of(annotation.annotationType().getAnnotations())))
                .anyMatch(annotation ->
                        annotation.annotationType().getName().equals("org.junit.jupiter.params.ParameterizedTest"));
        if (!PARAMETER_INFO.isPresent()) {
            return parameterized && asked.getIndex() == 0;
        }
        return (parameterized || asked.getDeclaringExecutable() instanceof Constructor)
                && asked.getIndex() < Info.argumentCount(context);
    }

    private static final class Info {
        static int argumentCount(ExtensionContext context) {
            ParameterInfo info = ParameterInfo.get(context);
            return info == null ? 0 : info.getArguments().size();
        }
    }
}
