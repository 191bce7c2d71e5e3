package io.beanpot.test.internal.entities;

import io.beanpot.internal.support.reflect.Members;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/**
 * The unit, seed, generators and ignored attributes that a user has chosen.
 *
 * @param unit the name of a persistence unit, or nothing for all of them
 * @param ignored what a check leaves out
 */
public record EntitySettings(String unit, long seed, List<Custom> generators, List<Attribute> ignored) {
    /** An attribute of a class and its subclasses, or with no path the class itself. */
    public record Attribute(Class<?> owner, String path) {
        /** How many steps lie between a slot and the object that this names it from. */
        OptionalInt distanceTo(AttributeSlot slot) {
            int steps = 0;
            for (Optional<AttributeSlot> from = Optional.of(slot);
                    from.isPresent();
                    from = from.get().parent()) {
                int start = from.get().path().lastIndexOf('.') + 1;
                if (!from.get().isElement()
                        && owner.isAssignableFrom(from.get().owner())
                        && slot.path().substring(start).equals(path)) {
                    return OptionalInt.of(steps);
                }
                steps++;
            }
            return OptionalInt.empty();
        }

        @Override
        public String toString() {
            return owner.getSimpleName() + "." + path;
        }
    }

    /** A generator for an attribute, or with no path for a type. */
    public record Custom(Attribute target, Function<RandomGenerator, ?> generator) {}

    public EntitySettings with(Custom generator) {
        List<Custom> latestFirst =
                Stream.concat(Stream.of(generator), generators.stream()).toList();
        return new EntitySettings(unit, seed, latestFirst, ignored);
    }

    public EntitySettings ignoring(Stream<Attribute> more) {
        return new EntitySettings(
                unit, seed, generators, Stream.concat(ignored.stream(), more).toList());
    }

    /**
     * The most specific: by attribute before by type, a longer path before a shorter, a subclass's attribute before its
     * superclass's, and the declared type before a subtype. Among equals, the latest.
     */
    Optional<Function<RandomGenerator, ?>> generatorFor(AttributeSlot slot) {
        Comparator<Custom> byDepth =
                Comparator.comparingLong(custom -> depthOf(custom.target().owner()));
        return generators.stream()
                .filter(custom -> custom.target().distanceTo(slot).isPresent())
                .max(Comparator.<Custom>comparingInt(
                                custom -> custom.target().distanceTo(slot).orElseThrow())
                        .thenComparing(byDepth))
                .or(() -> generators.stream()
                        .filter(custom -> custom.target().path().isEmpty())
                        .filter(custom -> slot.type()
                                .isAssignableFrom(Members.boxed(custom.target().owner())))
                        .min(byDepth))
                .map(Custom::generator);
    }

    /** All that are named. */
    List<Attribute> attributes() {
        return Stream.concat(generators.stream().map(Custom::target), ignored.stream())
                .filter(attribute -> !attribute.path().isEmpty())
                .toList();
    }

    boolean ignores(Class<?> entity) {
        return ignored.stream()
                .anyMatch(name -> name.path().isEmpty() && name.owner().isAssignableFrom(entity));
    }

    boolean ignores(AttributeSlot slot) {
        return ignored.stream().anyMatch(name -> name.distanceTo(slot).isPresent())
                || slot.parent().filter(this::ignores).isPresent();
    }

    private static long depthOf(Class<?> type) {
        return type.isInterface()
                ? 0
                : Stream.<Class<?>>iterate(Members.boxed(type), Objects::nonNull, Class::getSuperclass)
                        .count();
    }
}
