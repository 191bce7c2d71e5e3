package io.beanpot.internal.entities;

import io.beanpot.internal.reflect.Members;
import java.util.Optional;
import java.util.stream.Stream;

/** Checks {@code equals} and {@code hashCode} across persist and reload. An entity that has neither passes. */
final class EqualityCheck {
    private EqualityCheck() {}

    /** The first thing that is wrong. */
    @SuppressWarnings({"SelfEquals", "EqualsNull"}) // That is the contract.
    static Optional<String> run(Trial trial, Maker.Made one, Maker.Made other) {
        Object entity = one.root();
        if (!entity.equals(entity) || entity.equals(null)) {
            return Optional.of("a new instance must equal itself, and not null.");
        } else if (entity.equals(other.root())) {
            return Optional.of(
                    "two different new instances are equal, so a set keeps only one. Ids that are not yet generated must not count as equal.");
        }
        int before = entity.hashCode();
        trial.write(one);
        if (entity.hashCode() != before) {
            return Optional.of(
                    "hashCode changes when it is persisted, so a set loses it. It must not depend on a generated value.");
        }
        Object reloaded = trial.reload(entity);
        if (!entity.equals(reloaded) || !reloaded.equals(entity)) {
            return Optional.of("after a reload it does not equal the instance that was persisted.");
        }
        return reloaded.hashCode() == before
                ? Optional.empty()
                : Optional.of("after a reload it equals the instance that was persisted, but has another hashCode.");
    }

    static boolean appliesTo(Class<?> entity) {
        return Stream.of(entity.getMethods())
                .anyMatch(method -> Members.isObjectMethod(method)
                        && !method.getName().equals("toString")
                        && method.getDeclaringClass() != Object.class);
    }
}
