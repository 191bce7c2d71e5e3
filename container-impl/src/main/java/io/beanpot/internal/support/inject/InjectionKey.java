package io.beanpot.internal.support.inject;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toUnmodifiableSet;

import io.beanpot.ContainerException;
import io.beanpot.internal.support.reflect.Hierarchy;
import io.beanpot.internal.support.reflect.Members;
import jakarta.enterprise.inject.Any;
import jakarta.enterprise.inject.Default;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/**
 * The type, qualifiers and name that select a bean or a resource, as for a replacement.
 *
 * @param qualifiers without {@code @Default} and {@code @Any}
 * @param name that of a session bean, a resource or a persistence unit
 */
public record InjectionKey(Type type, Set<Annotation> qualifiers, Optional<String> name) {

    public static InjectionKey of(Type type, Collection<Annotation> qualifiers) {
        return new InjectionKey(
                type instanceof Class<?> plain ? Members.boxed(plain) : type,
                qualifiers.stream()
                        .filter(qualifier -> !(qualifier instanceof Default || qualifier instanceof Any))
                        .collect(toUnmodifiableSet()),
                Optional.empty());
    }

    public InjectionKey named(String given) {
        return new InjectionKey(type, qualifiers, Optional.of(given));
    }

    public Class<?> rawType() {
        return new Hierarchy(Object.class).erase(type);
    }

    /** Whether nothing but its type selects it. */
    public boolean isPlain() {
        return qualifiers.isEmpty() && name.isEmpty();
    }

    public Annotation[] qualifierArray() {
        return qualifiers.toArray(Annotation[]::new);
    }

    /**
     * Whether it means a resource.
     *
     * @param actual the type of what is bound
     * @param names all that the resource is called where it is asked for
     */
    public boolean means(Class<?> actual, Collection<String> names) {
        if (name.isPresent()) {
            return names.stream().map(ResourceId::of).anyMatch(ResourceId.of(name.get())::equals);
        }
        // Types such as String and Serializable would catch resources that nobody meant.
        return qualifiers.isEmpty()
                && !Set.of("java.lang", "java.io").contains(rawType().getPackageName())
                && (rawType().isAssignableFrom(actual)
                        || (actual != Object.class && actual.isAssignableFrom(rawType())));
    }

    @Override
    public String toString() {
        return qualifiers.stream().map(qualifier -> describe(qualifier) + " ").collect(joining())
                + type.getTypeName()
                + name.map(given -> " \"" + given + "\"").orElse("");
    }

    /** Of several members, shows only those that differ from their defaults, as the others would only be in the way. */
    private static String describe(Annotation qualifier) {
        Method[] members = qualifier.annotationType().getDeclaredMethods();
        if (members.length < 2) {
            return qualifier.toString();
        }
        List<String> given = new ArrayList<>();
        for (Method member : members) {
            try {
                Object value = Members.accessible(member).invoke(qualifier);
                if (!Objects.deepEquals(value, member.getDefaultValue())) {
                    given.add(member.getName() + "="
                            + (value instanceof Object[] array ? Arrays.toString(array) : value));
                }
            } catch (ReflectiveOperationException e) {
                throw new ContainerException("Cannot read " + qualifier, e);
            }
        }
        return given.stream()
                .sorted()
                .collect(joining(", ", "@" + qualifier.annotationType().getName() + "(", ")"));
    }
}
