package io.beanpot.internal.support.calendar;

import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The attributes whose values are plain numbers, and the syntax that all attributes share. */
record ScheduleAttribute(String name, int min, int max, List<String> names, boolean allowsIncrements) {
    static final List<String> WEEKDAYS = List.of("sun", "mon", "tue", "wed", "thu", "fri", "sat");

    static final ScheduleAttribute SECOND = new ScheduleAttribute("second", 0, 59, List.of(), true);
    static final ScheduleAttribute MINUTE = new ScheduleAttribute("minute", 0, 59, List.of(), true);
    static final ScheduleAttribute HOUR = new ScheduleAttribute("hour", 0, 23, List.of(), true);
    static final ScheduleAttribute DAY_OF_WEEK = new ScheduleAttribute("dayOfWeek", 0, 7, WEEKDAYS, false);
    static final ScheduleAttribute MONTH = new ScheduleAttribute(
            "month",
            1,
            12,
            List.of("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"),
            false);
    static final ScheduleAttribute YEAR = new ScheduleAttribute("year", 1000, 9999, List.of(), false);

    private static final Pattern INCREMENTS = Pattern.compile("([^/]+)/(\\d{1,9})");

    /** White space and letter case mean nothing. */
    static String normalize(String name, @Nullable String expression) {
        if (expression == null) {
            throw new IllegalArgumentException(name + " is null");
        }
        return expression.replaceAll("\\s", "").toLowerCase(Locale.ROOT);
    }

    BitSet parse(@Nullable String expression) {
        String text = normalize(name, expression);
        BitSet values = new BitSet();
        Matcher increments = INCREMENTS.matcher(text);
        if (text.equals("*")) {
            values.set(min, max + 1);
        } else if (allowsIncrements && increments.matches()) {
            int step = Integer.parseInt(increments.group(2));
            int value = increments.group(1).equals("*") ? 0 : value(increments.group(1), expression);
            do {
                values.set(value);
                value += step;
            } while (step > 0 && value <= max);
        } else {
            for (String item : text.split(",", -1)) {
                String[] ends = item.split("-", 2);
                addRange(values, value(ends[0], expression), value(ends[ends.length - 1], expression));
            }
        }
        return values;
    }

    private void addRange(BitSet values, int from, int to) {
        if (from <= to) {
            values.set(from, to + 1);
        } else {
            values.set(from, max + 1);
            values.set(min, to + 1);
        }
    }

    private int value(String text, @Nullable String expression) {
        int value = names.contains(text)
                ? min + names.indexOf(text)
                : text.matches("\\d{1,4}") ? Integer.parseInt(text) : -1;
        if (value < min || value > max) {
            throw new IllegalArgumentException(name + " = \"" + expression + "\" is not valid. It takes *, values from "
                    + min + " to " + max + (names.isEmpty() ? "" : " or their three-letter names") + ", ranges, lists"
                    + (allowsIncrements ? ", or an increment such as */5." : "."));
        }
        return value;
    }
}
