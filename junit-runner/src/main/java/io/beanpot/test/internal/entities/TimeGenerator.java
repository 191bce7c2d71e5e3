package io.beanpot.test.internal.entities;

import static java.util.Objects.requireNonNull;

import io.beanpot.internal.support.mapping.MappedColumn;
import java.sql.Time;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.chrono.HijrahDate;
import java.time.chrono.JapaneseDate;
import java.time.chrono.MinguoDate;
import java.time.chrono.ThaiBuddhistDate;
import java.util.Calendar;
import java.util.GregorianCalendar;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/** Generates dates and times. They lie in office hours, which no change to summer time skips or repeats. */
record TimeGenerator(ValueLimits limits, Class<?> type, Clock clock, RandomGenerator random) {
    private static final Map<Class<?>, Function<ZonedDateTime, Object>> TYPES = Map.ofEntries(
            Map.entry(Instant.class, ZonedDateTime::toInstant),
            Map.entry(LocalDate.class, ZonedDateTime::toLocalDate),
            Map.entry(LocalTime.class, ZonedDateTime::toLocalTime),
            Map.entry(LocalDateTime.class, ZonedDateTime::toLocalDateTime),
            Map.entry(OffsetTime.class, time -> time.toLocalTime().atOffset(ZoneOffset.UTC)),
            Map.entry(OffsetDateTime.class, time -> time.toInstant().atOffset(ZoneOffset.UTC)),
            Map.entry(ZonedDateTime.class, time -> time.withZoneSameInstant(ZoneOffset.UTC)),
            Map.entry(Year.class, Year::from),
            Map.entry(HijrahDate.class, HijrahDate::from),
            Map.entry(JapaneseDate.class, JapaneseDate::from),
            Map.entry(MinguoDate.class, MinguoDate::from),
            Map.entry(ThaiBuddhistDate.class, ThaiBuddhistDate::from),
            Map.entry(YearMonth.class, YearMonth::from),
            Map.entry(MonthDay.class, MonthDay::from),
            Map.entry(
                    Duration.class, time -> Duration.ofNanos(time.toLocalTime().toNanoOfDay())),
            Map.entry(Period.class, time -> Period.ofDays(time.getDayOfYear())),
            Map.entry(java.sql.Date.class, time -> java.sql.Date.valueOf(time.toLocalDate())),
            Map.entry(Time.class, time -> Time.valueOf(time.toLocalTime())),
            Map.entry(Timestamp.class, time -> Timestamp.from(time.toInstant())),
            Map.entry(java.util.Date.class, time -> java.util.Date.from(time.toInstant())),
            Map.entry(Calendar.class, GregorianCalendar::from));

    static boolean makes(Class<?> type) {
        return TYPES.containsKey(type);
    }

    Object ordinary() {
        return moment(0);
    }

    Stream<BoundaryValue> boundaries() {
        Object precise = moment(
                Integer.parseInt(("123456789".substring(0, limits.fractionalDigits()) + "000000000").substring(0, 9)));
        return Stream.of(new BoundaryValue("the time " + EntityState.show(precise), precise));
    }

    private Object moment(int nanos) {
        int days = random.nextInt(400, 4000) * (limits.slot().has("Future(OrPresent)?") ? 1 : -1);
        LocalDate date = LocalDate.now(clock).plusDays(days);
        LocalTime time =
                LocalTime.ofSecondOfDay(random.nextInt(9 * 3600, 17 * 3600)).withNano(nanos);
        if (limits.slot().has("(Past|Future)(OrPresent)?")
                && Set.of(LocalTime.class, OffsetTime.class, MonthDay.class).contains(type)) {
            return nearNow(days > 0, nanos);
        }
        // The types from before java.time may be mapped to only a date or only a time.
        int sqlType = limits.slot().attribute().columns().stream()
                .mapToInt(MappedColumn::sqlType)
                .findFirst()
                .orElse(Types.OTHER);
        ZonedDateTime moment = ZonedDateTime.of(
                sqlType == Types.TIME ? LocalDate.EPOCH : date,
                sqlType == Types.DATE ? LocalTime.MIDNIGHT : time,
                ZoneId.systemDefault());
        return requireNonNull(TYPES.get(type)).apply(moment);
    }

    /** A time of day or a day of the year is past or future only within the present one. */
    private Object nearNow(boolean future, int nanos) {
        if (type == MonthDay.class) {
            LocalDate today = LocalDate.now(clock);
            return MonthDay.from(today.withDayOfYear(
                    future
                            ? random.nextInt(today.getDayOfYear(), today.lengthOfYear() + 1)
                            : random.nextInt(1, today.getDayOfYear() + 1)));
        }
        OffsetTime now = OffsetTime.now(clock);
        int second = now.toLocalTime().toSecondOfDay();
        LocalTime time = LocalTime.ofSecondOfDay(
                        future ? random.nextInt(second, 24 * 3600) : random.nextInt(second + 1))
                .withNano(nanos);
        return type == LocalTime.class ? time : time.atOffset(now.getOffset());
    }
}
