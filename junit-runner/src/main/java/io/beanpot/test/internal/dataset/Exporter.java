package io.beanpot.test.internal.dataset;

import static java.util.stream.Collectors.toCollection;

import io.beanpot.internal.support.problem.Problem;
import io.beanpot.test.internal.datafile.ExportedTable;
import io.beanpot.test.internal.schema.Column;
import io.beanpot.test.internal.schema.Table;
import io.beanpot.test.internal.values.ColumnValues;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Collects the rows to export. */
final class Exporter {
    private static final Pattern NAMED = Pattern.compile("(?is)\\s*([\\w.]+)\\s*:\\s*(.*)");
    private static final Pattern FROM = Pattern.compile("(?i)\\bfrom\\s+((?:\"[^\"]+\"|[\\w.$])+)");

    private final DataSession session;
    private final String place;
    private final Map<Table, List<Row>> whole = new HashMap<>();

    /** By their primary key, so that a row that is chosen twice is there once. */
    private final Map<Table, Map<Object, Row>> chosen = new LinkedHashMap<>();

    Exporter(DataSession session, String place) {
        this.session = session;
        this.place = place;
    }

    List<ExportedTable> collect(ExportSelection selection) throws SQLException {
        boolean everything = selection.tables().isEmpty() && selection.queries().isEmpty();
        List<Table> tables = everything
                ? session.schema().tables()
                : selection.tables().stream()
                        .map(name -> session.schema().require(name, place))
                        .toList();
        tables.forEach(this::rowsIn);
        tables.forEach(table -> whole(table).forEach(this::add));
        for (String query : selection.queries()) {
            addResultOf(query);
        }
        if (selection.dependents()) {
            ForeignKeyLinks links = new ForeignKeyLinks(this::whole);
            follow(links::referrersOf);
            follow(links::targetsOf);
        }
        return DependencyOrder.ofTables(chosen.keySet()).sorted().stream()
                .map(this::export)
                .toList();
    }

    private void addResultOf(String query) {
        Matcher named = NAMED.matcher(query);
        Matcher from = FROM.matcher(query);
        boolean isNamed = named.matches();
        if (!isNamed && !from.find()) {
            throw new Problem(place, "cannot tell the table of \"" + query + "\". Begin with its name and a colon.");
        }
        Table table = session.schema().require((isNamed ? named : from).group(1), place);
        try (Statement statement = session.connection().createStatement();
                ResultSet result = statement.executeQuery(isNamed ? named.group(2) : query)) {
            List<Column> columns = new ArrayList<>();
            for (int i = 1; i <= result.getMetaData().getColumnCount(); i++) {
                columns.add(table.require(result.getMetaData().getColumnLabel(i), place));
            }
            if (Set.copyOf(columns).size() < columns.size()) {
                throw new Problem(
                        place, "\"" + query + "\" gives a column twice. Select those of " + table + " alone.");
            }
            rowsIn(table);
            session.read(result, table, columns).forEach(this::add);
        } catch (SQLException e) {
            throw new Problem(place, "the query \"" + query + "\" failed: " + e.getMessage(), e);
        }
    }

    private void follow(Function<Row, Stream<Row>> step) {
        Deque<Row> pending =
                chosen.values().stream().flatMap(rows -> rows.values().stream()).collect(toCollection(ArrayDeque::new));
        while (!pending.isEmpty()) {
            Row row = pending.remove();
            if (!row.columns.containsAll(storedColumns(row.table))) {
                throw new Problem(place, "to follow the keys of " + row.table + ", its query must select all columns.");
            }
            step.apply(row).filter(this::add).forEach(pending::add);
        }
    }

    private boolean add(Row row) {
        List<Column> key = row.table.primaryKey();
        Object identity = row.link(key)
                .filter(any -> !key.isEmpty())
                .<Object>map(link -> link)
                .orElse(row);
        return rowsIn(row.table).putIfAbsent(identity, row) == null;
    }

    private Map<Object, Row> rowsIn(Table table) {
        return chosen.computeIfAbsent(table, any -> new LinkedHashMap<>());
    }

    private List<Row> whole(Table table) {
        return whole.computeIfAbsent(table, any -> {
            try {
                return session.rowsOf(table, storedColumns(table), chosen.keySet());
            } catch (SQLException e) {
                throw new Problem(place, "cannot read " + table + ": " + e.getMessage(), e);
            }
        });
    }

    private ExportedTable export(Table table) {
        Collection<Row> rows = rowsIn(table).values();
        List<Column> stored = storedColumns(table);
        List<List<Column>> shapes = rows.stream()
                .map(row -> stored.stream().filter(row.columns::contains).toList())
                .distinct()
                .toList();
        if (shapes.size() > 1) {
            throw new Problem(place, "the rows of " + table + " must all have the same columns, not " + shapes + ".");
        }
        List<Column> columns = shapes.isEmpty() ? stored : shapes.get(0);
        return new ExportedTable(
                table.toString(),
                columns.stream().map(Column::name).toList(),
                rows.stream()
                        .map(row -> Arrays.asList(columns.stream()
                                .map(row::get)
                                .map(ColumnValues::export)
                                .toArray()))
                        .toList());
    }

    private static List<Column> storedColumns(Table table) {
        return table.columns().stream()
                .filter(column -> column.generation() != Column.Generation.COMPUTED)
                .toList();
    }
}
