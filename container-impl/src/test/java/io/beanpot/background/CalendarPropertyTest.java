package io.beanpot.background;

import static org.assertj.core.api.Assertions.assertThat;

import io.beanpot.internal.support.calendar.CalendarSchedule;
import jakarta.ejb.ScheduleExpression;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Month;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.time.zone.ZoneOffsetTransition;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tuple;

/** Holds the calendar to a reference that tries every minute, and that knows each attribute's meaning and not its syntax. */
class CalendarPropertyTest {

    private static final List<String> WEEKDAYS = List.of("Sun", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat");
    private static final List<String> ORDINALS = List.of("1st", "2nd", "3rd", "4th", "5th");
    private static final Duration HORIZON = Duration.ofDays(70);

    /** An attribute's text, and the values that it means. */
    record Field<T>(String text, Predicate<T> meaning) {
        static <T> Field<T> any() {
            return new Field<>("*", value -> true);
        }

        boolean isAny() {
            return text.equals("*");
        }

        Field<T> or(Field<T> other) {
            return new Field<>(text + ", " + other.text, meaning.or(other.meaning));
        }

        @Override
        public String toString() {
            return text;
        }
    }

    record Case(
            Field<Integer> minute,
            Field<Integer> hour,
            Field<LocalDate> day,
            Field<Integer> weekday,
            Field<Integer> month,
            ZoneId zone,
            Instant from) {

        Optional<Instant> byCalendar() {
            return new CalendarSchedule(new ScheduleExpression()
                            .minute(minute.text)
                            .hour(hour.text)
                            .dayOfMonth(day.text)
                            .dayOfWeek(weekday.text)
                            .month(month.text)
                            .timezone(zone.getId()))
                    .after(from)
                    .filter(next -> next.isBefore(from.plus(HORIZON)));
        }

        Optional<Instant> byBruteForce() {
            boolean everyHour = IntStream.range(0, 24).boxed().allMatch(hour.meaning);
            return Stream.iterate(
                            from.truncatedTo(ChronoUnit.MINUTES).plusSeconds(60),
                            from.plus(HORIZON)::isAfter,
                            instant -> instant.plusSeconds(60))
                    .filter(instant -> everyHour ? matches(local(instant)) : matchesOnceByTheWallClock(instant))
                    .findFirst();
        }

        /** A repeated time counts the first time, and skipped times count at the change. */
        private boolean matchesOnceByTheWallClock(Instant instant) {
            LocalDateTime now = local(instant);
            for (LocalDateTime skipped = local(instant.minusSeconds(60)).plusMinutes(1);
                    skipped.isBefore(now);
                    skipped = skipped.plusMinutes(1)) {
                if (matches(skipped)) {
                    return true;
                }
            }
            return matches(now) && now.atZone(zone).toInstant().equals(instant);
        }

        private boolean matches(LocalDateTime time) {
            if (!minute.meaning.test(time.getMinute()) || !hour.meaning.test(time.getHour())) {
                return false;
            }
            boolean byDay = day.meaning.test(time.toLocalDate());
            boolean byWeekday = weekday.meaning.test(time.getDayOfWeek().getValue() % 7);
            return month.meaning.test(time.getMonthValue())
                    && ((day.isAny() || weekday.isAny()) ? byDay && byWeekday : byDay || byWeekday);
        }

        private LocalDateTime local(Instant instant) {
            return LocalDateTime.ofInstant(instant, zone);
        }
    }

    @Property(tries = 600, seed = "12", edgeCases = EdgeCasesMode.NONE)
    void nextTimeoutIsTheFirstMatchingMinute(@ForAll("cases") Case schedule) {
        assertThat(schedule.byCalendar()).isEqualTo(schedule.byBruteForce());
    }

    @Provide
    Arbitrary<Case> cases() {
        Arbitrary<Field<Integer>> months = list(numbers(
                1,
                12,
                number ->
                        number % 2 == 0 ? "" + number : Month.of(number).name().substring(0, 3)));
        return Combinators.combine(
                        Arbitraries.oneOf(list(numbers(0, 59, String::valueOf)), increments(59)),
                        Arbitraries.oneOf(
                                list(numbers(0, 23, String::valueOf)),
                                list(numbers(0, 3, String::valueOf).filter(field -> !field.text.contains("-"))),
                                increments(23)),
                        mostlyAny(list(days())),
                        mostlyAny(list(numbers(0, 6, WEEKDAYS::get))),
                        mostlyAny(months),
                        Arbitraries.of(
                                        "UTC",
                                        "Europe/Berlin",
                                        "America/New_York",
                                        "America/Santiago",
                                        "Australia/Lord_Howe")
                                .map(ZoneId::of),
                        Arbitraries.integers().between(0, 1500),
                        Arbitraries.integers().between(-9000, 9000))
                .as((minute, hour, day, weekday, month, zone, days, seconds) -> new Case(
                        minute,
                        hour,
                        day,
                        weekday,
                        month,
                        zone,
                        start(zone, days).plusSeconds(seconds)));
    }

    /** Every second case starts around a change of the zone's offset. */
    private static Instant start(ZoneId zone, int days) {
        Instant day = Instant.parse("2027-01-01T00:00:00Z").plus(Duration.ofDays(days));
        ZoneOffsetTransition change = zone.getRules().nextTransition(day);
        return change == null || days % 2 == 0 ? day : change.getInstant();
    }

    private static <T> Arbitrary<Field<T>> mostlyAny(Arbitrary<Field<T>> restricted) {
        return Arbitraries.frequencyOf(Tuple.of(2, Arbitraries.just(Field.<T>any())), Tuple.of(1, restricted));
    }

    private static <T> Arbitrary<Field<T>> list(Arbitrary<Field<T>> items) {
        return items.list()
                .ofMinSize(1)
                .ofMaxSize(3)
                .map(all -> all.stream().reduce(Field::or).orElseThrow());
    }

    private static Arbitrary<Field<Integer>> numbers(int min, int max, IntFunction<String> spelling) {
        Arbitrary<Integer> number = Arbitraries.integers().between(min, max);
        return Arbitraries.oneOf(
                number.map(only -> new Field<>(spelling.apply(only), only::equals)),
                Combinators.combine(number, number)
                        .as((from, to) -> new Field<>(
                                spelling.apply(from) + "-" + spelling.apply(to),
                                value -> from <= to ? from <= value && value <= to : from <= value || value <= to)));
    }

    private static Arbitrary<Field<Integer>> increments(int max) {
        return Combinators.combine(
                        Arbitraries.integers().between(0, max),
                        Arbitraries.integers().between(1, max))
                .as((from, step) -> new Field<>(
                        (from == 0 ? "*" : from) + "/" + step, value -> value >= from && (value - from) % step == 0));
    }

    private static Arbitrary<Field<LocalDate>> days() {
        Arbitrary<Integer> weekdays = Arbitraries.integers().between(0, 6);
        return Arbitraries.oneOf(
                numbers(1, 31, String::valueOf)
                        .map(days -> new Field<>(days.text, date -> days.meaning.test(date.getDayOfMonth()))),
                Arbitraries.integers()
                        .between(0, 7)
                        .map(back -> new Field<>(
                                back == 0 ? "Last" : "-" + back,
                                date -> date.plusDays(back + 1L).getDayOfMonth() == 1)),
                Arbitraries.integers()
                        .between(1, 7)
                        .map(back -> new Field<>(
                                "-" + back + "-Last", date -> date.lengthOfMonth() - date.getDayOfMonth() <= back)),
                weekdays.map(day -> new Field<>(
                        "Last " + WEEKDAYS.get(day),
                        date -> isOn(day, date) && date.plusWeeks(1).getMonth() != date.getMonth())),
                Combinators.combine(Arbitraries.integers().between(0, 4), weekdays)
                        .as((week, day) -> new Field<>(
                                ORDINALS.get(week) + " " + WEEKDAYS.get(day),
                                date -> isOn(day, date) && (date.getDayOfMonth() - 1) / 7 == week)));
    }

    private static boolean isOn(int weekday, LocalDate date) {
        return date.getDayOfWeek().getValue() % 7 == weekday;
    }
}
