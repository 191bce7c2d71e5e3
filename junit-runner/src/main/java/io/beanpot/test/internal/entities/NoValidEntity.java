package io.beanpot.test.internal.entities;

import io.beanpot.ContainerException;
import org.jspecify.annotations.Nullable;

/** Thrown where no valid value can be generated without a generator of the user's. */
final class NoValidEntity extends ContainerException {
    private static final long serialVersionUID = 1L;

    NoValidEntity(String place, String explanation, @Nullable Throwable cause) {
        super(place + ": " + explanation + " Give it a generator of valid values with Entities.generate.", cause);
    }
}
