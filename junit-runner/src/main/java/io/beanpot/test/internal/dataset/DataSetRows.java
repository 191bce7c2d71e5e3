package io.beanpot.test.internal.dataset;

import static java.util.Objects.requireNonNull;

import io.beanpot.internal.support.problem.Problem;
import io.beanpot.test.internal.datafile.Cell;
import io.beanpot.test.internal.datafile.CellTokens;
import io.beanpot.test.internal.datafile.DataFiles;
import io.beanpot.test.internal.datafile.KnownNames;
import io.beanpot.test.internal.datafile.Location;
import io.beanpot.test.internal.datafile.RawTable;
import io.beanpot.test.internal.schema.Column;
import io.beanpot.test.internal.schema.Schema;
import io.beanpot.test.internal.schema.Table;
import io.beanpot.test.internal.values.CellConverter;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/** The rows of a dataset's files, converted to the database's tables and column types. Reading them writes nothing. */
final class DataSetRows {
    /** What the rows are for. */
    enum Use {
        /** A row without a value for a column of the others has null there, or else the column's default. */
        WRITE,
        /** Such a row has null, and a value may be a {@code Pattern}. */
        COMPARE
    }

    private final Map<Table, List<Row>> rows = new LinkedHashMap<>();
    private final Map<Table, String> places = new HashMap<>();
    private final Use use;
    private final BiPredicate<Table, Column> ignored;
    private final ZonedDateTime now;

    DataSetRows(List<Location> files, DataSession session, Use use, BiPredicate<Table, Column> ignored) {
        this.use = use;
        this.ignored = ignored;
        this.now = session.now();
        for (RawTable raw : DataFiles.read(files, new SchemaNames(session.schema()), session.legacyEncoding())) {
            add(raw, session.schema().require(raw.name(), raw.place()));
        }
    }

    /** In the order of the files. */
    Set<Table> tables() {
        return rows.keySet();
    }

    List<Row> of(Table table) {
        return rows.getOrDefault(table, List.of());
    }

    /** Where a table is first named. */
    String placeOf(Table table) {
        return requireNonNull(places.get(table));
    }

    private void add(RawTable raw, Table table) {
        List<Column> columns = raw.headings().stream()
                .map(heading -> table.require(heading.name(), raw.place(heading.line())))
                .toList();
        CellConverter converter = new CellConverter(raw, columns, now);
        List<Column> named = table.columns().stream()
                .filter(column -> columns.contains(column) && !ignored.test(table, column))
                .toList();
        Map<List<Column>, List<Column>> shapes = new HashMap<>();
        List<Row> all = rows.computeIfAbsent(table, any -> new ArrayList<>());
        places.putIfAbsent(table, raw.place());
        for (RawTable.Row row : raw.rows()) {
            Map<Column, @Nullable Object> values = new HashMap<>();
            for (int heading = 0; heading < columns.size(); heading++) {
                Cell cell = row.cell(heading);
                Column column = columns.get(heading);
                if (cell != null && named.contains(column)) {
                    if (values.containsKey(column)) {
                        throw new Problem(raw.place(cell.line()), "this row has " + column + " twice.");
                    }
                    values.put(column, isPattern(cell) ? pattern(cell, raw) : converter.convert(heading, cell));
                }
            }
            List<Column> shape = shapes.computeIfAbsent(
                    named.stream()
                            .filter(column -> use == Use.COMPARE
                                    || values.containsKey(column)
                                    || (column.nullable() && !row.leavesToDefault(columns.indexOf(column))))
                            .toList(),
                    same -> same);
            all.add(new Row(table, shape, shape.stream().map(values::get).toArray(), raw.source(), row.line()));
        }
    }

    private boolean isPattern(Cell cell) {
        return use == Use.COMPARE && cell.text() != null && cell.text().startsWith(CellTokens.REGEX);
    }

    private static Pattern pattern(Cell cell, RawTable raw) {
        String regex = requireNonNull(cell.text()).substring(CellTokens.REGEX.length());
        try {
            return Pattern.compile(regex.strip(), Pattern.DOTALL);
        } catch (PatternSyntaxException e) {
            throw new Problem(
                    raw.place(cell.line()), cell.text() + " is no regular expression: " + e.getDescription() + ".", e);
        }
    }

    private record SchemaNames(Schema schema) implements KnownNames {
        private static final int LONGEST_SHEET_NAME = 31;

        @Override
        public Optional<String> tableOfSheet(String sheet) {
            List<Table> longer = schema.tables().stream()
                    .filter(table -> sheet.length() == LONGEST_SHEET_NAME
                            && table.toString().regionMatches(true, 0, sheet, 0, LONGEST_SHEET_NAME))
                    .toList();
            return schema.find(sheet)
                    .or(() -> longer.stream().filter(only -> longer.size() == 1).findAny())
                    .map(Table::toString);
        }

        @Override
        public boolean hasColumn(String table, String column) {
            return schema.find(table).flatMap(found -> found.find(column)).isPresent();
        }
    }
}
