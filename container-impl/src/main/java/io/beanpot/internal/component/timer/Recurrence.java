package io.beanpot.internal.component.timer;

import io.beanpot.internal.support.calendar.CalendarSchedule;
import jakarta.ejb.ScheduleExpression;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/** When a timer expires. */
public sealed interface Recurrence {

    Optional<Instant> first(Instant now);

    /** The first expiration after the given instant. Any that were missed before it count as one. */
    Optional<Instant> after(Instant instant);

    record Once(Instant at) implements Recurrence {
        @Override
        public Optional<Instant> first(Instant now) {
            return Optional.of(at);
        }

        @Override
        public Optional<Instant> after(Instant instant) {
            return Optional.empty();
        }
    }

    /** An interval of zero would never let the clock move on, so the shortest is a millisecond. */
    record Interval(Instant start, long millis) implements Recurrence {
        @Override
        public Optional<Instant> first(Instant now) {
            return Optional.of(start);
        }

        @Override
        public Optional<Instant> after(Instant instant) {
            Duration interval = Duration.ofMillis(Math.max(1, millis));
            return Optional.of(start.plus(
                    interval.multipliedBy(Duration.between(start, instant).dividedBy(interval) + 1)));
        }
    }

    record Calendar(ScheduleExpression expression, CalendarSchedule schedule) implements Recurrence {
        /** An expression is mutable, and its owner may go on to change it. */
        public Calendar(ScheduleExpression expression) {
            this(copy(expression), new CalendarSchedule(expression));
        }

        @Override
        public Optional<Instant> first(Instant now) {
            return schedule.after(now);
        }

        @Override
        public Optional<Instant> after(Instant instant) {
            return schedule.after(instant);
        }

        public static ScheduleExpression copy(ScheduleExpression original) {
            return new ScheduleExpression()
                    .second(original.getSecond())
                    .minute(original.getMinute())
                    .hour(original.getHour())
                    .dayOfMonth(original.getDayOfMonth())
                    .month(original.getMonth())
                    .dayOfWeek(original.getDayOfWeek())
                    .year(original.getYear())
                    .timezone(original.getTimezone())
                    .start(original.getStart())
                    .end(original.getEnd());
        }
    }
}
