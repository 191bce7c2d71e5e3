package io.beanpot.internal.time;

import io.beanpot.internal.config.ClockMode;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneId;

/** The container's time: the real time plus an offset, or an instant that stands still. */
final class Timeline {
    private final boolean frozen;
    private volatile Instant frozenAt;
    private volatile Duration offset = Duration.ZERO;

    Timeline(ClockMode mode) {
        this.frozen = mode.frozen();
        this.frozenAt = mode.start().orElseGet(Timeline::realTime);
    }

    boolean isFrozen() {
        return frozen;
    }

    Instant now() {
        return frozen ? frozenAt : realTime().plus(offset);
    }

    void jumpTo(Instant instant) {
        frozenAt = instant;
        offset = Duration.between(realTime(), instant);
    }

    Clock asClock(ZoneId zone) {
        InstantSource source = this::now;
        return source.withZone(zone);
    }

    /** In whole milliseconds, so that an instant survives the {@code Date}s of the timer API. */
    private static Instant realTime() {
        return Instant.ofEpochMilli(System.currentTimeMillis());
    }
}
