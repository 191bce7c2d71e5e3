package io.beanpot.internal.subsystem.concurrency;

import jakarta.enterprise.concurrent.Trigger;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Date;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** When a task runs. Every way of scheduling one comes down to this. */
interface Timetable {
    /** Null once the task is not to run again. */
    @Nullable
    Instant next(@Nullable FinishedRun last, Instant scheduledAt);

    default boolean skips(@Nullable FinishedRun last, Instant due) {
        return false;
    }

    static Timetable once(long delay, TimeUnit unit) {
        return (last, scheduledAt) -> last == null ? later(scheduledAt, delay, unit) : null;
    }

    /** A task whose period counts from some moment of its last run. */
    static Timetable repeating(long delay, long period, TimeUnit unit, Function<FinishedRun, Instant> from) {
        if (period <= 0) {
            throw new IllegalArgumentException("The period of a task must be positive, not " + period);
        }
        return (last, scheduledAt) ->
                last == null ? later(scheduledAt, delay, unit) : later(from.apply(last), period, unit);
    }

    /** A {@code ZonedTrigger} answers these methods too, in its own zone. */
    @SuppressWarnings("JavaUtilDate") // The API's own type.
    static Timetable of(Trigger trigger) {
        return new Timetable() {
            @Override
            public @Nullable Instant next(@Nullable FinishedRun last, Instant scheduledAt) {
                Date next = trigger.getNextRunTime(last, Date.from(scheduledAt));
                return next == null ? null : Instant.ofEpochMilli(next.getTime());
            }

            @Override
            public boolean skips(@Nullable FinishedRun last, Instant due) {
                return trigger.skipRun(last, Date.from(due));
            }
        };
    }

    private static Instant later(Instant time, long amount, TimeUnit unit) {
        return time.truncatedTo(ChronoUnit.MICROS).plusNanos(amount <= 0 ? 0 : Math.max(1000, unit.toNanos(amount)));
    }
}
