package io.beanpot.internal.core.time;

import io.beanpot.internal.core.config.ClockMode;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;

/** The container's time: the real time plus an offset, or an instant that stands still. */
public final class TimeSource implements InstantSource {
    private final ClockMode mode;
    private volatile Instant origin;
    private volatile Instant frozenAt;
    private volatile Duration offset = Duration.ZERO;

    public TimeSource(ClockMode mode) {
        this.mode = mode;
        this.origin = mode.start().orElseGet(TimeSource::realTime);
        this.frozenAt = origin;
    }

    /** Undoes every move. */
    public void rewind() {
        frozenAt = origin;
        offset = Duration.ZERO;
    }

    /** Sets the time to that of a container that starts now. */
    public void renew() {
        origin = mode.start().orElseGet(TimeSource::realTime);
        rewind();
    }

    boolean isFrozen() {
        return mode.frozen();
    }

    @Override
    public Instant instant() {
        return mode.frozen() ? frozenAt : realTime().plus(offset);
    }

    void jumpTo(Instant instant) {
        frozenAt = instant;
        offset = Duration.between(realTime(), instant);
    }

    /** In whole milliseconds, so that an instant survives the {@code Date}s of the timer API. */
    private static Instant realTime() {
        return Instant.ofEpochMilli(System.currentTimeMillis());
    }
}
