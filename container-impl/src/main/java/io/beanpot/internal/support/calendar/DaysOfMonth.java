package io.beanpot.internal.support.calendar;

import static java.util.Objects.requireNonNullElse;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.TemporalAdjuster;
import java.time.temporal.TemporalAdjusters;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The {@code dayOfMonth} attribute, whose values depend on the month: {@code 15}, {@code Last}, {@code -2}, {@code 3rd Fri}. */
final class DaysOfMonth {
    private static final List<String> ORDINALS = List.of("1st", "2nd", "3rd", "4th", "5th");
    private static final Pattern ITEM = Pattern.compile("(-?\\w+)(?:-(-?\\w+))?");

    /** @param in the day's number in a month, which may be past that month's end */
    private record Day(ToIntFunction<YearMonth> in, boolean fromEnd) {}

    private record Range(Day from, Day to) {
        boolean contains(LocalDate date) {
            YearMonth month = YearMonth.from(date);
            int first = from.in().applyAsInt(month);
            int last = to.in().applyAsInt(month);
            int day = date.getDayOfMonth();
            // "25-5" wraps around. "30-Last" in February does not: it has no day.
            boolean wraps = first > last && !(first > month.lengthOfMonth() && to.fromEnd());
            return wraps ? day >= first || day <= last : day >= first && day <= last;
        }
    }

    private final List<Range> ranges = new ArrayList<>();

    DaysOfMonth(@Nullable String expression) {
        String text = ScheduleAttribute.normalize("dayOfMonth", expression);
        for (String item : text.equals("*") ? new String[0] : text.split(",", -1)) {
            Matcher range = ITEM.matcher(item);
            if (!range.matches()) {
                throw invalid(expression);
            }
            ranges.add(new Range(
                    day(range.group(1), expression),
                    day(requireNonNullElse(range.group(2), range.group(1)), expression)));
        }
    }

    boolean isWildcard() {
        return ranges.isEmpty();
    }

    boolean contains(LocalDate date) {
        return isWildcard() || ranges.stream().anyMatch(range -> range.contains(date));
    }

    private static Day day(String text, @Nullable String expression) {
        if (text.matches("0?[1-9]|[12]\\d|3[01]")) {
            int number = Integer.parseInt(text);
            return new Day(month -> number, false);
        } else if (text.matches("last|-[1-7]")) {
            int offset = text.equals("last") ? 0 : Integer.parseInt(text);
            return new Day(month -> month.lengthOfMonth() + offset, true);
        }
        int split = Math.max(0, text.length() - 3);
        String ordinal = text.substring(0, split);
        int weekdayIndex = ScheduleAttribute.WEEKDAYS.indexOf(text.substring(split));
        boolean last = ordinal.equals("last");
        if (weekdayIndex < 0 || !(last || ORDINALS.contains(ordinal))) {
            throw invalid(expression);
        }
        DayOfWeek weekday = DayOfWeek.SUNDAY.plus(weekdayIndex);
        TemporalAdjuster anchor =
                last ? TemporalAdjusters.lastInMonth(weekday) : TemporalAdjusters.firstInMonth(weekday);
        int daysLater = last ? 0 : 7 * ORDINALS.indexOf(ordinal);
        return new Day(month -> month.atDay(1).with(anchor).getDayOfMonth() + daysLater, last);
    }

    private static IllegalArgumentException invalid(@Nullable String expression) {
        return new IllegalArgumentException(
                "dayOfMonth = \"" + expression
                        + "\" is not valid. It takes *, 1 to 31, Last, -1 to -7, days such as 2nd Mon or Last Fri, ranges and lists.");
    }
}
