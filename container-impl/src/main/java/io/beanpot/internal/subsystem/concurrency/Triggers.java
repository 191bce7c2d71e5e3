package io.beanpot.internal.subsystem.concurrency;

import jakarta.enterprise.concurrent.LastExecution;
import jakarta.enterprise.concurrent.Trigger;
import jakarta.enterprise.concurrent.ZonedTrigger;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Date;
import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Every way of scheduling a task, as one kind of trigger. */
final class Triggers {

    private Triggers() {}

    static ZonedTrigger once(long delay, TimeUnit unit) {
        return (last, scheduledAt) -> last == null ? later(scheduledAt, delay, unit) : null;
    }

    /** @param from the moment of the last execution from which the period counts */
    static ZonedTrigger repeating(
            long delay, long period, TimeUnit unit, BiFunction<LastExecution, ZoneId, ZonedDateTime> from) {
        if (period <= 0) {
            throw new IllegalArgumentException("The period of a task must be positive, not " + period);
        }
        return (last, scheduledAt) -> last == null
                ? later(scheduledAt, delay, unit)
                : later(from.apply(last, scheduledAt.getZone()), period, unit);
    }

    @SuppressWarnings("JavaUtilDate") // The API's own type.
    static ZonedTrigger zoned(Trigger trigger) {
        return trigger instanceof ZonedTrigger zoned
                ? zoned
                : new ZonedTrigger() {
                    @Override
                    public @Nullable ZonedDateTime getNextRunTime(LastExecution last, ZonedDateTime scheduledAt) {
                        Date next = trigger.getNextRunTime(last, Date.from(scheduledAt.toInstant()));
                        return next == null
                                ? null
                                : Instant.ofEpochMilli(next.getTime()).atZone(getZoneId());
                    }

                    @Override
                    public boolean skipRun(LastExecution last, ZonedDateTime due) {
                        return trigger.skipRun(last, Date.from(due.toInstant()));
                    }
                };
    }

    private static ZonedDateTime later(ZonedDateTime time, long amount, TimeUnit unit) {
        return time.truncatedTo(ChronoUnit.MICROS).plusNanos(amount <= 0 ? 0 : Math.max(1000, unit.toNanos(amount)));
    }
}
