package io.beanpot.internal.entry.testing;

import java.io.Serializable;
import java.time.Clock;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneId;
import java.util.function.Supplier;

/** A clock whose zone is asked for only when it is needed, since the application may not have started before that. */
@SuppressWarnings(
        "serial") // Weld gives a passivating scope only what is Serializable. Passivation keeps a clock in memory.
final class DeferredZoneClock extends Clock implements Serializable {
    private final InstantSource time;
    private final Supplier<ZoneId> zone;

    DeferredZoneClock(InstantSource time, Supplier<ZoneId> zone) {
        this.time = time;
        this.zone = zone;
    }

    @Override
    public Instant instant() {
        return time.instant();
    }

    @Override
    public ZoneId getZone() {
        return zone.get();
    }

    @Override
    public Clock withZone(ZoneId other) {
        return time.withZone(other);
    }
}
