package io.beanpot.internal.application.model;

import jakarta.persistence.SynchronizationType;
import java.lang.reflect.Member;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * An entry of a component's environment.
 *
 * @param name its full JNDI name, such as {@code java:comp/env/jdbc/orders}
 * @param injectionTargets the fields and setters that receive it
 * @param place where it is declared, as messages give it
 */
public record Reference(String name, Class<?> type, Target target, List<Member> injectionTargets, String place) {
    public static final String ENVIRONMENT = "java:comp/env/";

    /** The name without its namespace, or for a defaulted name such as {@code shop.Cart/orders} the member's name. */
    public String shortName() {
        String relative = relativeName();
        return hasDefaultName() ? relative.substring(relative.indexOf('/') + 1) : relative;
    }

    /** Whether it is named after the member that receives it. */
    public boolean hasDefaultName() {
        return injectionTargets.stream()
                .anyMatch(member ->
                        relativeName().startsWith(member.getDeclaringClass().getName() + "/"));
    }

    private String relativeName() {
        return name.startsWith(ENVIRONMENT) ? name.substring(ENVIRONMENT.length()) : name;
    }

    /** Its own names, and that of its target. */
    public List<String> names() {
        Optional<String> further = Optional.empty();
        if (target instanceof Lookup lookup) {
            further = Optional.of(lookup.name());
        } else if (target instanceof Ejb ejb) {
            further = ejb.link();
        } else if (target instanceof PersistenceContext context) {
            further = Optional.of(context.unitName());
        } else if (target instanceof PersistenceUnit unit) {
            further = Optional.of(unit.unitName());
        }
        return Stream.concat(Stream.of(name, shortName()), further.stream()).toList();
    }

    /** Whether it says what it stands for, and does not leave that to its name and type. */
    public boolean isExplicit() {
        return !(target instanceof Resource
                || (target instanceof Ejb ejb && ejb.link().isEmpty())
                || (target instanceof Value entry && entry.value().isEmpty()));
    }

    /** One that only says where a name leads, if a component has a reference of that name. */
    public static Reference mapping(String name, String lookup, String place) {
        return new Reference(name, Void.class, new Lookup(lookup), List.of(), place);
    }

    public boolean isToAUnit() {
        return target instanceof PersistenceContext || target instanceof PersistenceUnit;
    }

    public boolean isOnlyAMapping() {
        return type == Void.class;
    }

    /** The same reference, as a look-up. */
    public Reference standingFor(String lookup) {
        return new Reference(name, type, new Lookup(lookup), injectionTargets, place);
    }

    /** What a reference stands for. */
    public sealed interface Target {}

    /** Whatever is bound to another JNDI name. */
    public record Lookup(String name) implements Target {}

    /** The session bean that has the reference's type as a view, and the given name if there is one. */
    public record Ejb(Optional<String> link) implements Target {}

    /** A resource that the container picks by the reference's name and type. */
    public record Resource() implements Target {}

    /** What another part of a server injects for an annotation of its own, such as {@code @Context}. */
    public record ServerObject(String annotation) implements Target {}

    /** An environment entry. Without a value, it is neither bound nor injected. */
    public record Value(Optional<Object> value) implements Target {}

    /** A container-managed entity manager; an empty unit name means the only unit in sight. */
    public record PersistenceContext(
            String unitName, boolean extended, SynchronizationType synchronization, Map<String, String> properties)
            implements Target {}

    /** An entity manager factory; an empty unit name means the only unit in sight. */
    public record PersistenceUnit(String unitName) implements Target {}
}
