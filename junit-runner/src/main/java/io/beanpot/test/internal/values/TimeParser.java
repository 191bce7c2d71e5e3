package io.beanpot.test.internal.values;

import static java.util.Objects.requireNonNullElse;

import io.beanpot.test.internal.schema.Column;
import io.beanpot.test.internal.schema.ColumnKind;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.DateTimeParseException;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dbunit.util.RelativeDateTimeParser;

/** Reads dates and times. Where a text has an offset and its column none, or the other way round, UTC is assumed.
 * {@code order} is the one that other dates of the column have shown. */
record TimeParser(Optional<Order> order, ZonedDateTime now) {
    /** Which comes first in a date that ends with its year. */
    enum Order {
        DAY_FIRST,
        MONTH_FIRST
    }

    private static final String TIME =
            "(?<hour>\\d\\d?):(?<minute>\\d\\d)(?::(?<second>\\d\\d)(?:[.,](?<fraction>\\d{1,9}))?)?"
                    + "\\h*(?<half>[AP]M)?\\h*(?<offset>Z|UTC|GMT|[-+]\\d\\d(?::?\\d\\d){0,2})?";
    private static final Pattern ONLY_TIME = Pattern.compile("(?i)" + TIME);
    private static final Pattern DATE_AND_TIME = Pattern.compile("(?i)(?<date>.{6,30}?)(?:(?:T|,?\\h+)" + TIME + ")?");
    private static final Pattern YEAR_FIRST = Pattern.compile("(\\d{4})[-/.](\\d\\d?)[-/.](\\d\\d?)");

    /** Not ten digits, which may be seconds, nor twelve that may be a date and a time of day. */
    private static final Pattern EPOCH_MILLIS =
            Pattern.compile("\\d{13}|(?!(19|20)\\d\\d[01]\\d[0-3]\\d[0-2]\\d[0-5]\\d)-?\\d{11,12}|-\\d{13}");

    private static final Pattern COMPACT = Pattern.compile("(\\d{4})(\\d\\d)(\\d\\d)");
    private static final Pattern YEAR_LAST = Pattern.compile("(\\d\\d?)([-/.]) ?(\\d\\d?)\\2 ?(\\d{4})");
    private static final DateTimeFormatter IN_WORDS = new DateTimeFormatterBuilder()
            .parseCaseInsensitive()
            .appendPattern("[d MMMM uuuu][d MMM uuuu][MMMM d uuuu][MMM d uuuu]")
            .toFormatter(Locale.US)
            .withResolverStyle(ResolverStyle.STRICT);

    /** The order that a text proves, by a number that can be no month. */
    static Optional<Order> evidence(String text) {
        Matcher date = YEAR_LAST.matcher(text);
        if (!date.lookingAt()) {
            return Optional.empty();
        }
        boolean firstIsDay = number(date, 1) > 12;
        return firstIsDay == (number(date, 3) > 12)
                ? Optional.empty()
                : Optional.of(firstIsDay ? Order.DAY_FIRST : Order.MONTH_FIRST);
    }

    Object read(String text, Column column) {
        Optional<Object> extreme = PostgreSqlExtremes.read(text, column.kind());
        if (extreme.isPresent()) {
            return extreme.get();
        }
        try {
            if (EPOCH_MILLIS.matcher(text).matches()) {
                Instant instant = Instant.ofEpochMilli(Long.parseLong(text));
                return narrow(LocalDateTime.ofInstant(instant, ZoneOffset.UTC), Optional.empty(), column);
            }
            Matcher time = ONLY_TIME.matcher(text);
            if (!column.kind().hasDate() && time.matches()) {
                return narrow(LocalDate.EPOCH.atTime(time(time)), offset(time), column);
            }
            Matcher both = DATE_AND_TIME.matcher(text);
            if (!both.matches()) {
                throw unreadable(column, "");
            }
            LocalDate date = date(both.group("date"));
            return narrow(
                    both.group("hour") == null ? date.atStartOfDay() : date.atTime(time(both)), offset(both), column);
        } catch (DateTimeException e) {
            throw unreadable(column, e instanceof DateTimeParseException ? "" : " (" + e.getMessage() + ")");
        }
    }

    /** The value of a token that is relative to the clock. A column without a zone gets what the application's clock shows. */
    Object relative(Matcher token, Column column) {
        if (token.group(3) != null && column.kind().isNumber()) {
            return BigDecimal.valueOf(now.toEpochSecond());
        }
        boolean zoned = column.kind() == ColumnKind.ZONED_TIMESTAMP || column.kind() == ColumnKind.ZONED_TIME;
        Clock clock = Clock.fixed(now.toInstant(), zoned ? ZoneOffset.UTC : now.getZone());
        String expression = token.group(1) != null
                ? translate(token.group(1), token.group(2))
                : token.group(3) != null ? "[now]" : token.group();
        try {
            return narrow(new RelativeDateTimeParser(clock).parse(expression), Optional.empty(), column);
        } catch (IllegalArgumentException | DateTimeException e) {
            throw new UnreadableValue("is no relative time, such as [now], [now-1d] or [now+2M 10:00].", e);
        }
    }

    /** From Database Rider's words to DbUnit's. */
    private static String translate(String unit, String word) {
        int amount = switch (word.toUpperCase(Locale.ROOT)) {
            case "NOW" -> 0;
            case "TOMORROW", "PLUS_ONE" -> 1;
            case "YESTERDAY", "MINUS_ONE" -> -1;
            case "WEEK_AFTER" -> 7;
            case "WEEK_BEFORE" -> -7;
            case "PLUS_TEN" -> 10;
            case "MINUS_TEN" -> -10;
            case "MONTH_AFTER", "PLUS_30" -> 30;
            case "MONTH_BEFORE", "MINUS_30" -> -30;
            case "YEAR_AFTER" -> 365;
            case "YEAR_BEFORE" -> -365;
            default -> throw new UnreadableValue("is no relative time. Write it like [now-1d].");
        };
        return "[now" + (amount < 0 ? "" : "+") + amount + Character.toLowerCase(unit.charAt(0)) + "]";
    }

    private LocalDate date(String text) {
        for (Pattern pattern : List.of(YEAR_FIRST, COMPACT)) {
            Matcher date = pattern.matcher(text);
            if (date.matches()) {
                return LocalDate.of(number(date, 1), number(date, 2), number(date, 3));
            }
        }
        Matcher date = YEAR_LAST.matcher(text);
        if (!date.matches()) {
            return text.matches("[-+]\\d.*")
                    ? LocalDate.parse(text)
                    : LocalDate.parse(text.replaceAll("[-,.\\h]+", " "), IN_WORDS);
        }
        int first = number(date, 1);
        int second = number(date, 3);
        Order known = order.or(() -> Optional.of(Order.DAY_FIRST)
                        .filter(any -> first == second || date.group(2).equals(".")))
                .orElseThrow(
                        () -> new UnreadableValue(
                                "could begin with the day or the month, and no date in the column tells. Write it year first, like 2024-03-25."));
        return known == Order.DAY_FIRST
                ? LocalDate.of(number(date, 4), second, first)
                : LocalDate.of(number(date, 4), first, second);
    }

    private static LocalTime time(Matcher parts) {
        int hour = Integer.parseInt(parts.group("hour"));
        String half = parts.group("half");
        if (half != null) {
            hour = ChronoField.CLOCK_HOUR_OF_AMPM.checkValidIntValue(hour) % 12
                    + (half.equalsIgnoreCase("PM") ? 12 : 0);
        }
        return LocalTime.of(
                hour,
                Integer.parseInt(parts.group("minute")),
                Integer.parseInt(requireNonNullElse(parts.group("second"), "0")),
                Integer.parseInt((requireNonNullElse(parts.group("fraction"), "") + "000000000").substring(0, 9)));
    }

    private static Optional<ZoneOffset> offset(Matcher parts) {
        return Optional.ofNullable(parts.group("offset"))
                .map(offset -> Character.isLetter(offset.charAt(0)) ? ZoneOffset.UTC : ZoneOffset.of(offset));
    }

    /** Rounds as the database will, so that an expected value equals the stored one. */
    private static Object narrow(LocalDateTime written, Optional<ZoneOffset> offset, Column column) {
        long step = (long) Math.pow(10, 9 - Math.min(9, column.scale().orElse(9)));
        OffsetDateTime time = written.withNano(0)
                .plusNanos((written.get(ChronoField.NANO_OF_SECOND) + step / 2) / step * step)
                .atOffset(offset.orElse(ZoneOffset.UTC));
        return switch (column.kind()) {
            case DATE -> day(written, offset);
            case TIME -> time.withOffsetSameInstant(ZoneOffset.UTC).toLocalTime();
            case ZONED_TIME -> time.toOffsetTime();
            case TIMESTAMP -> time.withOffsetSameInstant(ZoneOffset.UTC).toLocalDateTime();
            case ZONED_TIMESTAMP -> time;
            case TEXT, PADDED_TEXT -> ColumnValues.spell(written);
            default -> throw new UnreadableValue("is a time, and the column's type is " + column.typeName() + ".");
        };
    }

    /** DbUnit and JavaScript write a date as the instant of its local midnight, which in UTC may be on the day before. */
    private static LocalDate day(LocalDateTime written, Optional<ZoneOffset> offset) {
        if (offset.equals(Optional.of(ZoneOffset.UTC)) && !written.toLocalTime().equals(LocalTime.MIDNIGHT)) {
            throw new UnreadableValue(
                    "is an instant, whose day depends on a zone. Write the date alone, or export it with -Duser.timezone=UTC.");
        }
        return written.toLocalDate();
    }

    private static int number(Matcher parts, int group) {
        return Integer.parseInt(parts.group(group));
    }

    private static UnreadableValue unreadable(Column column, String detail) {
        return new UnreadableValue(
                column.kind().hasDate()
                        ? "is no date" + detail + ". Write it like 2024-03-25 or 2024-03-25 14:30:00."
                        : "is no time" + detail + ". Write it like 14:30:00.");
    }
}
