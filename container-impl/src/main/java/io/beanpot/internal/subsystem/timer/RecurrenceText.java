package io.beanpot.internal.subsystem.timer;

import io.beanpot.internal.component.timer.Recurrence;
import jakarta.ejb.ScheduleExpression;
import java.time.Instant;
import java.util.Date;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;

/** A recurrence as the tables have it: {@code name=value} pairs between semicolons, with instants in milliseconds since 1970. */
@SuppressWarnings("JavaUtilDate") // The API's own type.
final class RecurrenceText {
    private RecurrenceText() {}

    static String of(Recurrence recurrence) {
        if (recurrence instanceof Recurrence.Once once) {
            return "once=" + TimerTables.millisOf(once.at());
        } else if (recurrence instanceof Recurrence.Interval interval) {
            return "every=" + interval.millis() + ";start=" + TimerTables.millisOf(interval.start());
        }
        return of(((Recurrence.Calendar) recurrence).expression());
    }

    static String of(ScheduleExpression schedule) {
        return "second=" + schedule.getSecond() + ";minute=" + schedule.getMinute() + ";hour=" + schedule.getHour()
                + ";dayOfMonth=" + schedule.getDayOfMonth() + ";month=" + schedule.getMonth() + ";dayOfWeek="
                + schedule.getDayOfWeek()
                + ";year=" + schedule.getYear()
                + (schedule.getTimezone() == null ? "" : ";timezone=" + schedule.getTimezone())
                + (schedule.getStart() == null
                        ? ""
                        : ";start=" + schedule.getStart().getTime())
                + (schedule.getEnd() == null ? "" : ";end=" + schedule.getEnd().getTime());
    }

    /** Throws {@link IllegalArgumentException} for any other text. */
    static Recurrence parse(String text) {
        Map<String, String> values = new HashMap<>();
        Pattern.compile(";")
                .splitAsStream(text)
                .map(pair -> pair.split("=", 2))
                .forEach(pair -> values.put(pair[0], pair[pair.length - 1]));
        Function<String, Optional<Long>> number =
                name -> Optional.ofNullable(values.get(name)).map(Long::valueOf);
        Function<String, String> required = name -> Optional.ofNullable(values.get(name))
                .orElseThrow(() -> new IllegalArgumentException("\"" + text + "\" has no " + name));
        if (values.containsKey("once")) {
            return new Recurrence.Once(Instant.ofEpochMilli(Long.parseLong(required.apply("once"))));
        } else if (values.containsKey("every")) {
            return new Recurrence.Interval(
                    Instant.ofEpochMilli(Long.parseLong(required.apply("start"))),
                    Long.parseLong(required.apply("every")));
        }
        return new Recurrence.Calendar(new ScheduleExpression()
                .second(required.apply("second"))
                .minute(required.apply("minute"))
                .hour(required.apply("hour"))
                .dayOfMonth(required.apply("dayOfMonth"))
                .month(required.apply("month"))
                .dayOfWeek(required.apply("dayOfWeek"))
                .year(required.apply("year"))
                .timezone(values.get("timezone"))
                .start(number.apply("start").map(Date::new).orElse(null))
                .end(number.apply("end").map(Date::new).orElse(null)));
    }
}
