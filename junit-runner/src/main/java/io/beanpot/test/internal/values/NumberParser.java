package io.beanpot.test.internal.values;

import static java.util.Objects.requireNonNullElse;

import io.beanpot.test.internal.datafile.RawTable;
import io.beanpot.test.internal.schema.Column;
import io.beanpot.test.internal.schema.ColumnKind;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads numbers with either decimal mark, and with or without groups of thousands. {@code mark} is the one that other numbers nearby have shown. */
record NumberParser(Optional<Mark> mark, RawTable.Origin origin) {
    /** What stands before the fraction. */
    enum Mark {
        POINT("\\.", ","),
        COMMA(",", "\\.");

        private final Pattern pattern;

        Mark(String mark, String group) {
            this.pattern = Pattern.compile("([-+]?)(\\d*|[1-9]\\d{0,2}(?:(?:" + group + "|[\\h'’])\\d{3})+)(?:" + mark
                    + "(\\d*))?([eE][-+]?\\d{1,3})?");
        }

        Optional<BigDecimal> read(String text) {
            Matcher parts = pattern.matcher(text.replace('−', '-'));
            if (text.length() > MAX_LENGTH || !parts.matches()) {
                return Optional.empty();
            }
            String whole = NO_DIGIT.matcher(parts.group(2)).replaceAll("");
            String fraction = requireNonNullElse(parts.group(3), "");
            return whole.isEmpty() && fraction.isEmpty()
                    ? Optional.empty()
                    : Optional.of(new BigDecimal(
                            parts.group(1) + whole + "." + fraction + requireNonNullElse(parts.group(4), "")));
        }
    }

    private static final int MAX_LENGTH = 1100;

    /** As YAML 1.1 has them. */
    private static final Pattern HEXADECIMAL = Pattern.compile("[-+]?0x\\p{XDigit}[\\p{XDigit}_]{0,99}");

    private static final Pattern UNDERSCORED = Pattern.compile("[-+]?\\d++(_\\d++)++(\\.[\\d_]*+)?");
    private static final Pattern NO_DIGIT = Pattern.compile("\\D");

    /** How a spreadsheet shows a long number, and saves it too. */
    private static final Pattern SHORTENED = Pattern.compile("-?\\d([.,]\\d+)?E\\+\\d+");

    /** The mark that a text proves, by being a number in only one way. */
    static Optional<Mark> evidence(String text) {
        if (text.indexOf('.') < 0 && text.indexOf(',') < 0) {
            return Optional.empty();
        }
        List<Mark> possible = Stream.of(Mark.values())
                .filter(mark -> mark.read(text).isPresent())
                .toList();
        return possible.size() == 1 ? Optional.of(possible.get(0)) : Optional.empty();
    }

    /** @param shown what a spreadsheet displays for it, if it holds it as a number */
    Object read(String text, @Nullable String shown, Column column) {
        if (column.kind() == ColumnKind.DOUBLE || column.kind() == ColumnKind.REAL) {
            String plain = text.matches("NaN|[-+]?Infinity")
                    ? text
                    : number(text, shown != null, column).toString();
            Number value =
                    column.kind() == ColumnKind.REAL ? (Number) Float.valueOf(plain) : (Number) Double.valueOf(plain);
            if (Double.isInfinite(value.doubleValue()) && !text.endsWith("Infinity")) {
                throw new UnreadableValue("is too large.");
            }
            return value;
        }
        if (column.kind() == ColumnKind.DECIMAL && text.matches("NaN|[-+]?Infinity")) {
            return Double.valueOf(text); // PostgreSQL's numeric has these too.
        }
        BigDecimal number = number(text, shown != null, column);
        if (origin != RawTable.Origin.PROGRAM
                && number.scale() < 0
                && SHORTENED.matcher(text).matches()) {
            throw new UnreadableValue(
                    "has lost digits in a spreadsheet. Format the column as text there, and enter it again.");
        }
        int scale = column.scale().orElse(Integer.MAX_VALUE);
        if (number.scale() <= scale || number.stripTrailingZeros().scale() <= scale) {
            return number;
        }
        BigDecimal rounded = number.setScale(scale, RoundingMode.HALF_UP);
        if (shown != null && digits(shown).equals(digits(rounded.toPlainString()))) {
            return rounded;
        }
        throw new UnreadableValue(
                scale == 0 ? "is no whole number." : "has more than the column's " + scale + " decimal places.");
    }

    private BigDecimal number(String text, boolean standard, Column column) {
        if (text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false")) {
            return text.equalsIgnoreCase("true") ? BigDecimal.ONE : BigDecimal.ZERO;
        } else if (origin == RawTable.Origin.PROGRAM
                && HEXADECIMAL.matcher(text).matches()) {
            return new BigDecimal(new BigInteger(text.replaceAll("0x|_", ""), 16));
        } else if (origin == RawTable.Origin.PROGRAM
                && UNDERSCORED.matcher(text).matches()) {
            return require(Mark.POINT, text.replace("_", ""));
        } else if (standard || (text.indexOf('.') < 0 && text.indexOf(',') < 0)) {
            return require(Mark.POINT, text);
        }
        return require(evidence(text).or(() -> mark).orElseGet(() -> guess(text, column)), text);
    }

    /** For a text with one point or comma, and three digits after it. */
    private Mark guess(String text, Column column) {
        boolean hasComma = text.contains(",");
        if (Mark.POINT.read(text).isEmpty() || (!hasComma && origin != RawTable.Origin.REGIONAL_SPREADSHEET)) {
            return Mark.POINT;
        } else if (column.kind() == ColumnKind.INTEGER) {
            return hasComma ? Mark.POINT : Mark.COMMA;
        }
        throw new UnreadableValue("can be read in two ways, and no other number shows the decimal mark. Write "
                + text.replaceAll("[.,]", "") + " or " + text.replace(',', '.') + "0.");
    }

    private static BigDecimal require(Mark mark, String text) {
        return mark.read(text).orElseThrow(() -> new UnreadableValue("is no number."));
    }

    private static String digits(String text) {
        return NO_DIGIT.matcher(text).replaceAll("").replaceFirst("^0+", "");
    }
}
