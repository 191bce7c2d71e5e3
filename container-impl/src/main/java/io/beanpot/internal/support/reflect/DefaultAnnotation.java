package io.beanpot.internal.support.reflect;

import static java.util.Objects.requireNonNull;

import java.lang.annotation.Annotation;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An annotation whose elements all have their defaults. It keeps the contract of {@link Annotation}. */
public final class DefaultAnnotation implements InvocationHandler {

    private final Class<? extends Annotation> type;

    private DefaultAnnotation(Class<? extends Annotation> type) {
        this.type = type;
    }

    public static Annotation of(Class<? extends Annotation> type) {
        return type.cast(java.lang.reflect.Proxy.newProxyInstance(
                type.getClassLoader(), new Class<?>[] {type}, new DefaultAnnotation(type)));
    }

    @Override
    public @Nullable Object invoke(Object proxy, Method method, @Nullable Object @Nullable [] arguments)
            throws Exception {
        return switch (method.getName()) {
            case "annotationType" -> type;
            case "toString" -> "@" + type.getName() + "()";
            case "equals" -> hasDefaults(requireNonNull(arguments)[0]);
            // The hash of an array with one element is 31 more than that element's, arrays included.
            case "hashCode" ->
                Stream.of(type.getDeclaredMethods())
                        .mapToInt(element -> (127 * element.getName().hashCode())
                                ^ (Arrays.deepHashCode(new Object[] {element.getDefaultValue()}) - 31))
                        .sum();
            default -> method.getDefaultValue();
        };
    }

    private boolean hasDefaults(@Nullable Object other) throws Exception {
        if (!type.isInstance(other)) {
            return false;
        }
        for (Method element : type.getDeclaredMethods()) {
            if (!Objects.deepEquals(element.getDefaultValue(), Members.invoke(Members.accessible(element), other))) {
                return false;
            }
        }
        return true;
    }
}
