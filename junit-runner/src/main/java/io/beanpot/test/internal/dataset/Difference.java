package io.beanpot.test.internal.dataset;

import static java.util.stream.Collectors.joining;

import io.beanpot.test.internal.datafile.CellTokens;
import io.beanpot.test.internal.schema.Column;
import io.beanpot.test.internal.schema.Table;
import io.beanpot.test.internal.values.ColumnValues;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How a table differs from its expected rows, as a small table of its own. */
final class Difference {
    private static final int SHOWN_ROWS = 10;
    private static final int SHOWN_COLUMNS = 8;

    /** How many unmatched rows without a key are searched for a similar one. */
    private static final int SEARCHED = 200;

    private final Table table;
    private final List<Column> columns;
    private final Map<Row, Row> differing = new LinkedHashMap<>();
    private final List<Row> missing = new ArrayList<>();
    private final Set<Row> extra;

    /** @param exact whether rows that are not expected count */
    Difference(Table table, List<Column> columns, RowMatching matching, boolean exact) {
        this.table = table;
        this.columns = columns;
        this.extra = new LinkedHashSet<>(matching.extra());
        List<Column> key = table.primaryKey();
        Map<List<?>, Row> byKey = new HashMap<>();
        extra.forEach(row -> row.link(key).ifPresent(link -> byKey.put(link, row)));
        for (Row expected : matching.missing()) {
            boolean keyed = !key.isEmpty()
                    && expected.columns.containsAll(key)
                    && key.stream().noneMatch(column -> expected.get(column) instanceof Pattern);
            (keyed ? Optional.ofNullable(byKey.get(expected.key(key))) : similarTo(expected))
                    .filter(extra::remove)
                    .ifPresentOrElse(actual -> differing.put(expected, actual), () -> missing.add(expected));
        }
        if (!exact) {
            extra.clear();
        }
    }

    boolean exists() {
        return !differing.isEmpty() || !missing.isEmpty() || !extra.isEmpty();
    }

    @Override
    public String toString() {
        List<Column> shown = shownColumns();
        List<List<String>> lines = new ArrayList<>();
        lines.add(line("", "", shown, Column::name));
        differing.entrySet().stream().limit(SHOWN_ROWS).forEach(pair -> {
            Row expected = pair.getKey();
            Row actual = pair.getValue();
            lines.add(line("expected", where(expected), shown, column -> cell(expected, column)));
            lines.add(line(
                    " but was", "", shown, column -> differs(expected, actual, column) ? cell(actual, column) : ""));
        });
        missing.stream()
                .limit(SHOWN_ROWS)
                .forEach(row -> lines.add(line("missing", where(row), shown, column -> cell(row, column))));
        extra.stream()
                .limit(SHOWN_ROWS)
                .forEach(row -> lines.add(line("extra", "", shown, column -> cell(row, column))));
        boolean cut =
                IntStream.of(differing.size(), missing.size(), extra.size()).anyMatch(count -> count > SHOWN_ROWS);
        return table + ": " + differing.size() + " differing, " + missing.size() + " missing, " + extra.size()
                + " extra" + (cut ? "; the first " + SHOWN_ROWS + " of each are" : "") + "\n" + align(lines);
    }

    private Optional<Row> similarTo(Row expected) {
        ToLongFunction<Row> agreement = actual -> expected.columns.stream()
                .filter(column -> RowMatching.fits(expected, actual, column))
                .count();
        return extra.stream()
                .limit(differing.size() + missing.size() < SEARCHED ? SEARCHED : 0)
                .max(Comparator.comparingLong(agreement))
                .filter(actual -> agreement.applyAsLong(actual) * 2 >= expected.columns.size());
    }

    /** The key, whatever differs, and as many more as there is room for. */
    private List<Column> shownColumns() {
        Predicate<Column> needed = column -> table.primaryKey().contains(column)
                || differing.entrySet().stream()
                        .limit(SHOWN_ROWS)
                        .anyMatch(pair -> differs(pair.getKey(), pair.getValue(), column));
        long room = Math.max(0, SHOWN_COLUMNS - columns.stream().filter(needed).count());
        List<Column> filling =
                columns.stream().filter(needed.negate()).limit(room).toList();
        return columns.stream().filter(needed.or(filling::contains)).toList();
    }

    private static boolean differs(Row expected, Row actual, Column column) {
        return expected.columns.contains(column) && !RowMatching.fits(expected, actual, column);
    }

    private static String cell(Row row, Column column) {
        if (!row.columns.contains(column)) {
            return "";
        }
        return row.get(column) instanceof Pattern pattern
                ? CellTokens.REGEX + pattern
                : ColumnValues.describe(row.get(column));
    }

    private static String where(Row row) {
        return row.place().replaceFirst(".*[/\\\\]", "");
    }

    private static List<String> line(String label, String place, List<Column> columns, Function<Column, String> cell) {
        return Stream.of(Stream.of(label), columns.stream().map(cell), Stream.of(place))
                .flatMap(cells -> cells)
                .toList();
    }

    private static String align(List<List<String>> lines) {
        String format = IntStream.range(0, lines.get(0).size())
                .map(i -> lines.stream()
                        .mapToInt(line -> line.get(i).length())
                        .max()
                        .orElse(0))
                .mapToObj(width -> "%-" + Math.max(1, width) + "s")
                .collect(joining(" | ", "  ", ""));
        return lines.stream()
                .map(line -> String.format(Locale.ROOT, format, line.toArray()).stripTrailing())
                .collect(joining("\n"));
    }
}
