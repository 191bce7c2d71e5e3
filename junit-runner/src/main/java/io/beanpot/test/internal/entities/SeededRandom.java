package io.beanpot.test.internal.entities;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/** The random numbers of one seed, and the values that have been drawn with them. */
final class SeededRandom {
    private final RandomGenerator random;
    private final Set<List<Object>> drawn = new HashSet<>();

    SeededRandom(long seed) {
        this.random = new SplittableRandom(seed);
    }

    RandomGenerator random() {
        return random;
    }

    /** Whether an attribute gets this value for the first time. */
    boolean isNew(AttributeSlot slot, Object value) {
        return drawn.add(List.of(slot.owner(), slot.attribute().name(), EntityState.comparable(value)));
    }
}
