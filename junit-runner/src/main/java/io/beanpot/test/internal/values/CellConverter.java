package io.beanpot.test.internal.values;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.beanpot.internal.support.file.Whitespace;
import io.beanpot.internal.support.problem.Problem;
import io.beanpot.test.internal.datafile.Cell;
import io.beanpot.test.internal.datafile.CellTokens;
import io.beanpot.test.internal.datafile.Json;
import io.beanpot.test.internal.datafile.RawTable;
import io.beanpot.test.internal.schema.Column;
import io.beanpot.test.internal.schema.ColumnKind;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Converts the cells of one table of one file. A spelling that can mean two things is read as its neighbours show. */
public final class CellConverter {
    private static final Pattern DBUNIT_UUID = Pattern.compile("uuid'(.*)'");
    private static final Set<String> TRUE =
            Set.of("true", "t", "yes", "y", "on", "1", "wahr", "ja", "vrai", "verdadero", "verdadeiro", "vero", "waar");
    private static final Set<String> FALSE =
            Set.of("false", "f", "no", "n", "off", "0", "falsch", "nein", "faux", "falso", "onwaar");

    /** PostgreSQL's types that are no text, and have an empty value besides null. */
    private static final Set<String> MAY_BE_EMPTY =
            Set.of("tsvector", "tsquery", "varbit", "xml", "hstore", "ltree", "citext");

    private final RawTable table;
    private final List<Column> columns;
    private final List<NumberParser> numbers = new ArrayList<>();
    private final List<TimeParser> times = new ArrayList<>();

    /** @param columns the one for each heading */
    public CellConverter(RawTable table, List<Column> columns, ZonedDateTime now) {
        this.table = table;
        this.columns = columns;
        List<Optional<NumberParser.Mark>> marks = IntStream.range(0, columns.size())
                .mapToObj(i -> consensus(i, ColumnKind::isNumber, NumberParser::evidence, "decimal mark"))
                .toList();
        List<NumberParser.Mark> shown =
                marks.stream().flatMap(Optional::stream).distinct().toList();
        Optional<NumberParser.Mark> common = shown.size() == 1 ? Optional.of(shown.get(0)) : Optional.empty();
        for (int i = 0; i < columns.size(); i++) {
            numbers.add(new NumberParser(marks.get(i).or(() -> common), table.origin()));
            times.add(new TimeParser(
                    consensus(i, ColumnKind::hasDate, TimeParser::evidence, "order of day and month"), now));
        }
    }

    public @Nullable Object convert(int heading, Cell cell) {
        Column column = columns.get(heading);
        String text = cell.text();
        try {
            return text == null || text.equalsIgnoreCase(CellTokens.NULL)
                    ? null
                    : interpret(heading, text, cell.shown());
        } catch (IllegalArgumentException e) {
            throw new Problem(
                    table.place(cell.line()),
                    column + ": " + ColumnValues.describe(text) + " " + e.getMessage(),
                    e.getCause());
        }
    }

    private @Nullable Object interpret(int heading, String text, @Nullable String shown) {
        Column column = columns.get(heading);
        Matcher now = CellTokens.NOW.matcher(text);
        Matcher marked = CellTokens.TEXT_WITH_ENCODING.matcher(text);
        if (now.matches()) {
            return times.get(heading).relative(now, column);
        } else if (CellTokens.UNSUPPORTED.matcher(text).lookingAt()) {
            throw new UnreadableValue(
                    "asks to run a script or to read another file, which datasets do not do. If it is meant literally, put [text] before it.");
        } else if (startsWith(text, CellTokens.BASE64)) {
            byte[] bytes = base64(text.substring(CellTokens.BASE64.length()));
            return column.kind() == ColumnKind.BINARY ? bytes : literal(heading, new String(bytes, UTF_8), null);
        } else if (marked.lookingAt()) {
            String rest = text.substring(marked.end());
            return column.kind() == ColumnKind.BINARY
                    ? rest.getBytes(Charset.forName(requireNonNullElse(marked.group(1), "UTF-8")))
                    : literal(heading, rest, null);
        }
        return literal(heading, text, shown);
    }

    private @Nullable Object literal(int heading, String written, @Nullable String shown) {
        Column column = columns.get(heading);
        if (column.kind().isText()) {
            return requireNonNullElse(shown, written);
        }
        String text = Whitespace.strip(written);
        if (text.isEmpty() && column.kind() == ColumnKind.BINARY && table.origin() == RawTable.Origin.PROGRAM) {
            return new byte[0];
        } else if (text.isEmpty()) {
            return column.kind() == ColumnKind.OTHER && MAY_BE_EMPTY.contains(column.typeName()) ? written : null;
        }
        return switch (column.kind()) {
            case INTEGER, DECIMAL, REAL, DOUBLE -> numbers.get(heading).read(text, shown, column);
            case DATE, TIME, ZONED_TIME, TIMESTAMP, ZONED_TIMESTAMP ->
                times.get(heading).read(text, column);
            case BOOLEAN -> truth(text.toLowerCase(Locale.ROOT));
            case BINARY -> DBUNIT_UUID.matcher(text).matches() ? uuidBytes(text) : base64(text);
            case UUID -> {
                ByteBuffer bytes = ByteBuffer.wrap(uuidBytes(text));
                yield new UUID(bytes.getLong(), bytes.getLong());
            }
            case JSON -> {
                Json.valueOf(text); // Refuses a malformed one.
                yield written;
            }
            case ARRAY -> SqlArrays.parse(text);
            case TEXT, PADDED_TEXT, OTHER -> written;
        };
    }

    private <T> Optional<T> consensus(
            int heading, Predicate<ColumnKind> applies, Function<String, Optional<T>> evidence, String what) {
        Map<T, Cell> witnesses = new LinkedHashMap<>();
        for (RawTable.Row row : applies.test(columns.get(heading).kind()) ? table.rows() : List.<RawTable.Row>of()) {
            Cell cell = row.cell(heading);
            if (cell != null && cell.text() != null && cell.shown() == null) {
                evidence.apply(Whitespace.strip(cell.text()))
                        .ifPresent(finding -> witnesses.putIfAbsent(finding, cell));
                if (witnesses.size() > 1) {
                    Cell first = witnesses.values().iterator().next();
                    throw new Problem(
                            table.place(cell.line()),
                            columns.get(heading) + ": " + ColumnValues.describe(cell.text()) + " has another " + what
                                    + " than " + ColumnValues.describe(first.text()) + " on line " + first.line()
                                    + ".");
                }
            }
        }
        return witnesses.keySet().stream().findAny();
    }

    private static boolean truth(String word) {
        if (!TRUE.contains(word) && !FALSE.contains(word)) {
            throw new UnreadableValue("is neither true nor false.");
        }
        return TRUE.contains(word);
    }

    private static byte[] uuidBytes(String text) {
        String digits = DBUNIT_UUID.matcher(text).replaceFirst("$1").replaceAll("[-{}]", "");
        if (!digits.matches("\\p{XDigit}{32}")) {
            throw new UnreadableValue("is no UUID.");
        }
        return HexFormat.of().parseHex(digits);
    }

    private static byte[] base64(String text) {
        try {
            if (Stream.of(text.split("\\s+")).anyMatch(group -> group.length() % 4 != 0)) {
                throw new IllegalArgumentException("Base64 comes in groups of four");
            }
            return Base64.getDecoder().decode(text.replaceAll("\\s", ""));
        } catch (IllegalArgumentException e) {
            throw new UnreadableValue("is no Base64. For the bytes of a text, put [text] before it.", e);
        }
    }

    private static boolean startsWith(String text, String token) {
        return text.regionMatches(true, 0, token, 0, token.length());
    }
}
