package io.beanpot.test.internal.entities;

import io.beanpot.internal.support.mapping.MappedAttribute.Nature;
import io.beanpot.internal.support.reflect.Members;
import io.beanpot.test.internal.entities.BasicValues.Pick;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Checks {@code equals} and {@code hashCode} across persist and reload.
 *
 * @param slots the entity's own attributes
 * @param builder makes an instance with some given values
 */
record EqualityCheck(
        List<AttributeSlot> slots, BiFunction<Map<String, @Nullable Object>, Pick, BuiltEntities> builder) {
    /** An entity that has neither method passes. */
    static boolean appliesTo(Class<?> entity) {
        return Stream.of(entity.getMethods())
                .anyMatch(method -> Members.isObjectMethod(method)
                        && !method.getName().equals("toString")
                        && method.getDeclaringClass() != Object.class);
    }

    /** The first thing that is wrong. */
    @SuppressWarnings({"SelfEquals", "EqualsNull"}) // That is the contract.
    Optional<String> run(TrialTransaction trial) {
        BuiltEntities one = builder.apply(Map.of(), Pick.FIRST);
        Object entity = one.root();
        slots.forEach(slot -> replace(slot, entity, EqualityCheck::withFewerDecimals));
        if (!entity.equals(entity) || entity.equals(null)) {
            return Optional.of("a new instance must equal itself, and not null.");
        } else if (entity.equals(builder.apply(Map.of(), Pick.LAST).root())) {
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
        slots.forEach(slot -> replace(slot, reloaded, EqualityCheck::anotherInstance));
        if (!entity.equals(reloaded) || !reloaded.equals(entity)) {
            return Optional.of(
                    "after a reload it does not equal the instance that was persisted. Look for ==, a BigDecimal, a Date or a collection.");
        } else if (reloaded.hashCode() != before) {
            return Optional.of("after a reload it equals the instance that was persisted, but has another hashCode.");
        }
        return survives(slot -> slot.is(Nature.BASIC) && slot.mayBeNull(), null, entity)
                .map(failure -> "with null in its optional attributes: " + failure)
                .or(() -> survives(slot -> !slot.attribute().mappedBy().isEmpty(), EntityBuilder.ANY, entity)
                        .map(failure -> "with entities that refer back to it: " + failure));
    }

    /** What the two methods throw for an instance that has a value in some of its attributes. */
    private Optional<Throwable> survives(Predicate<AttributeSlot> chosen, @Nullable Object value, Object other) {
        Map<String, @Nullable Object> given = new HashMap<>();
        slots.stream().filter(chosen).forEach(slot -> given.put(slot.path(), value));
        try {
            Object entity = builder.apply(given, Pick.FIRST).root();
            var unused = List.of(entity.hashCode(), entity.equals(other), other.equals(entity));
            return Optional.empty();
        } catch (NoValidEntity noSuchInstance) {
            return Optional.empty();
        } catch (RuntimeException | StackOverflowError e) {
            return Optional.of(e);
        }
    }

    private static void replace(AttributeSlot slot, Object entity, UnaryOperator<Object> change) {
        Object value = slot.is(Nature.BASIC) ? slot.valueIn(entity) : null;
        Object changed = value == null ? null : change.apply(value);
        if (changed != value && slot.accepts(changed)) {
            slot.attribute().access().set(entity, changed);
        }
    }

    /** The database gives 2 back as 2.00. */
    private static Object withFewerDecimals(Object value) {
        return value instanceof BigDecimal number && number.abs().compareTo(BigDecimal.ONE) > 0
                ? number.setScale(0, RoundingMode.DOWN)
                : value;
    }

    /** A database in memory gives back the very objects that it got, and small numbers are cached, which would hide {@code ==}. */
    @SuppressWarnings({"removal", "BoxedPrimitiveConstructor"})
    private static Object anotherInstance(Object value) {
        if (value instanceof String text) {
            return new String(text.toCharArray());
        }
        return value instanceof Long number
                ? (Object) new Long(number)
                : value instanceof Integer number ? (Object) new Integer(number) : value;
    }
}
