package io.beanpot.internal.component.cdi;

import io.beanpot.internal.core.replace.Dependency;
import io.beanpot.internal.core.replace.Replacements;
import io.beanpot.internal.core.server.ServerApi;
import io.beanpot.internal.support.inject.InjectionKey;
import io.beanpot.internal.support.reflect.Hierarchy;
import io.beanpot.internal.support.reflect.Members;
import jakarta.inject.Inject;
import jakarta.inject.Qualifier;
import java.lang.reflect.Field;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Lets a replacement reach a named value that a library has injected, as SmallRye does a {@code @ConfigProperty}. The
 * library's one bean serves every name, so it cannot be replaced for one of them.
 */
record NamedValueReplacer(Replacements replacements) implements Consumer<Object> {

    private record Point(Field field, Dependency dependency) {}

    private static final ClassValue<List<Point>> POINTS = new ClassValue<>() {
        @Override
        protected List<Point> computeValue(Class<?> type) {
            return new Hierarchy(type)
                    .classes().stream()
                            .flatMap(owner -> Stream.of(owner.getDeclaredFields()))
                            .filter(field -> field.isAnnotationPresent(Inject.class))
                            .map(field -> new Point(field, Dependency.of(keyOf(field), field)))
                            .filter(point -> !point.dependency().wanted().isPlain()
                                    && ServerApi.supplying(point.dependency().wanted())
                                            .isPresent())
                            .toList();
        }
    };

    @Override
    public void accept(Object injected) {
        if (replacements.isUnderTest()) {
            POINTS.get(injected.getClass())
                    .forEach(point -> replacements
                            .of(point.dependency())
                            .ifPresent(value -> Members.write(Members.accessible(point.field()), injected, value)));
        }
    }

    private static InjectionKey keyOf(Field field) {
        return InjectionKey.of(
                field.getGenericType(),
                Stream.of(field.getAnnotations())
                        .filter(annotation -> annotation.annotationType().isAnnotationPresent(Qualifier.class))
                        .toList());
    }
}
