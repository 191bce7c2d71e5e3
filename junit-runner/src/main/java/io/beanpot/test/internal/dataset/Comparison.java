package io.beanpot.test.internal.dataset;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import io.beanpot.internal.support.problem.Problem;
import io.beanpot.test.internal.datafile.Location;
import io.beanpot.test.internal.schema.Column;
import io.beanpot.test.internal.schema.Table;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Compares a database with a dataset, in the tables and columns that the dataset names. */
final class Comparison {
    private Comparison() {}

    /** @param ignored the names of columns, each perhaps after that of its table */
    static void verify(DataSession session, List<Location> files, List<String> ignored, boolean exact)
            throws SQLException {
        DataSetRows expected = new DataSetRows(
                files,
                session,
                DataSetRows.Use.COMPARE,
                (table, column) -> ignored.stream().anyMatch(name -> names(name, table, column)));
        String place = files.stream().map(Location::toString).collect(joining(", "));
        if (expected.tables().isEmpty()) {
            throw new Problem(place, "names no table, so it would match any database.");
        }
        List<Difference> differences = new ArrayList<>();
        for (Table table : expected.tables()) {
            Set<Column> named = expected.of(table).stream()
                    .flatMap(row -> row.columns.stream())
                    .collect(toSet());
            List<Column> columns = table.columns().stream()
                    .filter(column -> named.isEmpty()
                            || named.contains(column)
                            || table.primaryKey().contains(column))
                    .toList();
            RowMatching matching =
                    new RowMatching(expected.of(table), session.rowsOf(table, columns, expected.tables()));
            differences.add(new Difference(table, columns, matching, exact));
        }
        differences.removeIf(difference -> !difference.exists());
        if (!differences.isEmpty()) {
            throw new AssertionError("The database differs from " + place
                    + differences.stream().map(difference -> "\n" + difference).collect(joining()));
        }
    }

    private static boolean names(String name, Table table, Column column) {
        int dot = name.lastIndexOf('.');
        return table.find(name.substring(dot + 1)).equals(Optional.of(column))
                && (dot < 0 || table.is(name.substring(0, dot)));
    }
}
