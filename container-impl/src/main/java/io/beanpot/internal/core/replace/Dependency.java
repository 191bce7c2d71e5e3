package io.beanpot.internal.core.replace;

import io.beanpot.ContainerException;
import io.beanpot.internal.support.inject.InjectionKey;
import io.beanpot.internal.support.problem.Problems;
import io.beanpot.internal.support.reflect.Members;
import java.lang.annotation.Annotation;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The type, qualifiers and names that one injection point asks the container itself for.
 *
 * @param names all that it is called there, such as the name of a property or of a persistence unit
 */
public record Dependency(InjectionKey wanted, List<String> names, String place) {

    /** A member's dependency, named by its qualifiers, or else after the member as in MicroProfile Config and Batch. */
    public static Dependency of(InjectionKey wanted, Member member) {
        String place = Problems.placeOf(member);
        List<String> given = wanted.qualifiers().stream()
                .flatMap(qualifier -> nameIn(qualifier).stream())
                .toList();
        return new Dependency(wanted, given.isEmpty() ? List.of(place, member.getName()) : given, place);
    }

    /** A replacement's value as the injection point takes it, if the replacement is meant for it. */
    Optional<Object> valueOf(Replacement replacement) {
        InjectionKey target = replacement.target();
        Class<?> type = wanted.rawType();
        boolean meant = target.name()
                .map(name -> target.means(type, names))
                .orElseGet(() -> target.isPlain()
                        ? !target.rawType().getModule().isNamed()
                                || (type.isInterface() && target.type().equals(wanted.type()))
                        : target.qualifiers().stream().allMatch(this::has));
        if (meant && type == Optional.class && !(replacement.value() instanceof Optional)) {
            return Optional.of(Optional.of(replacement.value()));
        }
        return Optional.of(replacement.value()).filter(value -> meant && type.isInstance(value));
    }

    /** A qualifier with a name matches by that name alone, whatever its default value. */
    private boolean has(Annotation qualifier) {
        return wanted.qualifiers().stream()
                .filter(own -> own.annotationType() == qualifier.annotationType())
                .anyMatch(own -> nameIn(qualifier).map(names::contains).orElse(own.equals(qualifier)));
    }

    private static Optional<String> nameIn(Annotation qualifier) {
        for (Method element : qualifier.annotationType().getDeclaredMethods()) {
            if (element.getReturnType() == String.class
                    && Set.of("name", "value").contains(element.getName())) {
                try {
                    return Optional.of((String) Members.accessible(element).invoke(qualifier))
                            .filter(name -> !name.isEmpty());
                } catch (ReflectiveOperationException e) {
                    throw new ContainerException("Cannot read " + qualifier, e);
                }
            }
        }
        return Optional.empty();
    }
}
