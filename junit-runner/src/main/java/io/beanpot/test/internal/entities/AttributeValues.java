package io.beanpot.test.internal.entities;

import io.beanpot.internal.support.problem.Problem;
import java.lang.reflect.Array;
import java.util.Optional;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** Generates or converts the value of one attribute, where that takes no other entity. */
record AttributeValues(UnitModel model, SeededRandom seeded, BasicValues.Pick pick) {
    private static final int ATTEMPTS = 100;

    /** How often a value is drawn again because an earlier entity has it, which a unique column would refuse. */
    private static final int ATTEMPTS_FOR_NEW = 20;

    @Nullable
    Object basic(AttributeSlot slot, boolean required) {
        BasicValues values = new BasicValues(model.limitsOf(slot), model.clock, seeded.random(), pick);
        RuntimeException failure = null;
        Object valid = null;
        for (int attempt = 0; attempt < ATTEMPTS && (valid == null || attempt < ATTEMPTS_FOR_NEW); attempt++) {
            try {
                Optional<Object> value = values.ordinary().filter(slot::accepts);
                valid = value.orElse(valid);
                if (value.filter(drawn -> seeded.isNew(slot, drawn)).isPresent()) {
                    break;
                }
            } catch (RuntimeException e) {
                failure = e; // A record may refuse one value and take the next.
            }
        }
        if (valid == null && required) {
            throw new NoValidEntity(
                    slot.toString(),
                    "cannot make a valid " + slot.type().getSimpleName()
                            + (failure == null ? "." : " (" + failure.getMessage() + ")."),
                    failure);
        }
        return valid;
    }

    @Nullable
    Object generated(Function<RandomGenerator, ?> generator, AttributeSlot slot) {
        try {
            return generator.apply(seeded.random());
        } catch (RuntimeException e) {
            throw new Problem(slot.toString(), "its generator threw " + e, e);
        }
    }

    static boolean isDeliberate(@Nullable Object initial, AttributeSlot slot) {
        Class<?> type = slot.attribute().type();
        return initial != null && !(type.isPrimitive() && initial.equals(zeroOf(type))) && slot.accepts(initial);
    }

    /** Lets {@code 5} stand for a {@code long}. */
    static @Nullable Object fitted(@Nullable Object value, AttributeSlot slot) {
        Object fitted = value instanceof Number number && !slot.type().isInstance(value)
                ? NumberGenerator.exactly(number, slot.type()).orElse(value)
                : value;
        if (fitted == null
                ? slot.attribute().type().isPrimitive()
                : !slot.type().isInstance(fitted)) {
            throw new Problem(
                    slot.toString(),
                    "has the type " + slot.attribute().type().getSimpleName() + ", and cannot hold "
                            + EntityState.show(value) + ".");
        }
        return fitted;
    }

    static Object zeroOf(Class<?> primitive) {
        return Array.get(Array.newInstance(primitive, 1), 0);
    }
}
