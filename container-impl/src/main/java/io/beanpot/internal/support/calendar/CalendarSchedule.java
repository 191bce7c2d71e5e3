package io.beanpot.internal.support.calendar;

import jakarta.ejb.ScheduleExpression;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.BitSet;
import java.util.Date;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The instants of a schedule expression.
 *
 * <p>The specification is silent on daylight saving, so this follows cron. A schedule for every hour goes by elapsed
 * time. Any other runs once for a local time that occurs twice, and at the change for one that is skipped.
 */
public final class CalendarSchedule {
    private final BitSet seconds;
    private final BitSet minutes;
    private final BitSet hours;
    private final DaysOfMonth daysOfMonth;
    private final BitSet months;
    private final BitSet daysOfWeek;
    private final boolean anyDayOfWeek;
    private final BitSet years;
    private final ZoneRules zone;
    private final Optional<Instant> start;
    private final Optional<Instant> end;

    /** Parses an expression, or throws an {@link IllegalArgumentException} that names the attribute at fault. */
    public CalendarSchedule(ScheduleExpression expression) {
        this.seconds = ScheduleAttribute.SECOND.parse(expression.getSecond());
        this.minutes = ScheduleAttribute.MINUTE.parse(expression.getMinute());
        this.hours = ScheduleAttribute.HOUR.parse(expression.getHour());
        this.daysOfMonth = new DaysOfMonth(expression.getDayOfMonth());
        this.months = ScheduleAttribute.MONTH.parse(expression.getMonth());
        this.daysOfWeek = ScheduleAttribute.DAY_OF_WEEK.parse(expression.getDayOfWeek());
        this.anyDayOfWeek =
                Set.of("*", "0-7").contains(ScheduleAttribute.normalize("dayOfWeek", expression.getDayOfWeek()));
        this.years = ScheduleAttribute.YEAR.parse(expression.getYear());
        this.zone = zoneOf(expression.getTimezone()).getRules();
        this.start =
                Optional.ofNullable(expression.getStart()).map(Date::getTime).map(Instant::ofEpochMilli);
        this.end = Optional.ofNullable(expression.getEnd()).map(Date::getTime).map(Instant::ofEpochMilli);
    }

    /** Throws as the constructor does. */
    public static void check(ScheduleExpression expression) {
        new CalendarSchedule(expression);
    }

    /** The first instant of the schedule that is later than the given one. */
    public Optional<Instant> after(Instant instant) {
        Instant earliest = start.filter(instant::isBefore)
                .map(first -> first.minusMillis(1))
                .orElse(instant);
        return from(earliest.truncatedTo(ChronoUnit.SECONDS).plusSeconds(1))
                .filter(next -> end.filter(next::isAfter).isEmpty());
    }

    /** Searches one stretch of constant offset after the other. */
    private Optional<Instant> from(Instant earliest) {
        Instant cursor = earliest;
        while (true) {
            ZoneOffset offset = zone.getOffset(cursor);
            Optional<Instant> match = firstMatch(localStart(cursor, offset)).map(local -> local.toInstant(offset));
            ZoneOffsetTransition change = zone.nextTransition(cursor);
            // Without a match, one may still come in an hour that the clocks repeat.
            Instant horizon = match.orElse(cursor.plus(Duration.ofDays(1)));
            if (change == null || horizon.isBefore(change.getInstant())) {
                return match.isPresent() && horizon.isBefore(cursor) ? Optional.of(cursor) : match;
            }
            cursor = change.getInstant();
        }
    }

    private LocalDateTime localStart(Instant cursor, ZoneOffset offset) {
        LocalDateTime local = LocalDateTime.ofInstant(cursor, offset);
        ZoneOffsetTransition change = zone.previousTransition(cursor.plusSeconds(1));
        if (change == null || hours.cardinality() == 24) {
            return local;
        }
        boolean atOrInChange =
                change.isGap() ? change.getInstant().equals(cursor) : local.isBefore(change.getDateTimeBefore());
        return atOrInChange ? change.getDateTimeBefore() : local;
    }

    private Optional<LocalDateTime> firstMatch(LocalDateTime earliest) {
        LocalDateTime time = earliest;
        while (true) {
            int year = years.nextSetBit(Math.max(0, time.getYear()));
            if (year < 0) {
                return Optional.empty();
            } else if (year != time.getYear()) {
                time = LocalDate.of(year, 1, 1).atStartOfDay();
            } else if (!months.get(time.getMonthValue())) {
                time = time.toLocalDate().withDayOfMonth(1).plusMonths(1).atStartOfDay();
            } else if (!matches(time.toLocalDate())) {
                time = time.toLocalDate().plusDays(1).atStartOfDay();
            } else if (!hours.get(time.getHour())) {
                time = time.truncatedTo(ChronoUnit.HOURS).plusHours(1);
            } else if (!minutes.get(time.getMinute())) {
                time = time.truncatedTo(ChronoUnit.MINUTES).plusMinutes(1);
            } else if (!seconds.get(time.getSecond())) {
                time = time.plusSeconds(1);
            } else {
                return Optional.of(time);
            }
        }
    }

    /** Where both kinds of day are restricted, either will do (12.2.1.2). Sunday is 0 as well as 7. */
    private boolean matches(LocalDate date) {
        int weekday = date.getDayOfWeek().getValue();
        boolean onWeekday = daysOfWeek.get(weekday) || daysOfWeek.get(weekday % 7);
        return (anyDayOfWeek || daysOfMonth.isWildcard())
                ? onWeekday && daysOfMonth.contains(date)
                : onWeekday || daysOfMonth.contains(date);
    }

    private static ZoneId zoneOf(@Nullable String name) {
        try {
            return name == null || name.isBlank() ? ZoneId.systemDefault() : ZoneId.of(name.strip(), ZoneId.SHORT_IDS);
        } catch (DateTimeException e) {
            throw new IllegalArgumentException(
                    "timezone = \"" + name + "\" is not valid. It takes a name such as Europe/Paris.", e);
        }
    }
}
