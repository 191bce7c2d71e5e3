package io.beanpot;

import java.time.Duration;
import java.time.Instant;

/**
 * The time as the container sees it. The key {@code beanpot.clock} decides whether it also moves by itself. The
 * application can inject the same time as a {@link java.time.Clock}.
 *
 * <p>Only Beanpot implements this interface, and later releases may add methods.
 */
public interface ContainerClock {

    /**
     * Reads the clock.
     *
     * @return the container's current instant
     */
    Instant instant();

    /**
     * Moves the clock forward. Everything that falls due on the way runs, in order and with the clock at its own
     * instant, and background work finishes before the clock moves on.
     *
     * @param duration how far to move
     * @throws IllegalArgumentException if the duration is negative
     * @throws ContainerException if background work outlasts {@code beanpot.idle-timeout}
     */
    void advance(Duration duration);

    /**
     * Moves the clock to an instant. Forward, it acts as {@link #advance}. Backward, nothing runs, and each timer keeps
     * its next time-out.
     *
     * @param instant the new time
     */
    void set(Instant instant);
}
