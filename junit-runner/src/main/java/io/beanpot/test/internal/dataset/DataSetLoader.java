package io.beanpot.test.internal.dataset;

import static java.util.stream.Collectors.joining;

import io.beanpot.Action;
import io.beanpot.internal.support.problem.Problem;
import io.beanpot.internal.support.sql.Queries;
import io.beanpot.test.data.Strategy;
import io.beanpot.test.internal.schema.ForeignKey;
import io.beanpot.test.internal.schema.Table;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.IntStream;

/** Writes the rows of a dataset, each after those that it refers to. */
record DataSetLoader(DataSession session, DataSetRows dataSet, Strategy strategy) {

    void load() throws SQLException {
        DependencyOrder<Table> tables = DependencyOrder.ofTables(dataSet.tables());
        DependencyOrder<Row> rows = DependencyOrder.of(
                tables.sorted().stream()
                        .flatMap(table -> dataSet.of(table).stream())
                        .toList(),
                new ForeignKeyLinks(dataSet::of)::targetsOf);
        Action<SQLException> work = () -> {
            if (strategy == Strategy.CLEAN_INSERT) {
                clear(tables);
            }
            write(rows.sorted());
        };
        if (rows.cyclic() || (tables.cyclic() && strategy == Strategy.CLEAN_INSERT && hasRowsToClear())) {
            new DeferredKeys(session, dataSet).around(work);
        } else {
            work.run();
        }
    }

    private boolean hasRowsToClear() throws SQLException {
        for (Table table : dataSet.tables()) {
            if (session.hasRows(table.sql())) {
                return true;
            }
        }
        return false;
    }

    private void clear(DependencyOrder<Table> tables) {
        List<Table> sorted = tables.sorted();
        if (tables.cyclic() && session.values().isPostgreSql()) {
            // A key with ON DELETE RESTRICT cannot be deferred, but is not checked before its statement ends.
            String deletions = IntStream.range(0, sorted.size())
                    .mapToObj(i -> "cleared%s as (delete from %s)"
                            .formatted(i, sorted.get(i).sql()))
                    .collect(joining(", "));
            clear(sorted, "with " + deletions + " select 1");
        } else {
            for (int i = sorted.size() - 1; i >= 0; i--) {
                clear(List.of(sorted.get(i)), "delete from " + sorted.get(i).sql());
            }
        }
    }

    private void clear(List<Table> tables, String sql) {
        // Asked beforehand, since PostgreSQL answers nothing after a failure.
        List<Table> referrers = tables.stream()
                .flatMap(table -> table.referrers().stream())
                .map(ForeignKey::table)
                .filter(table -> !dataSet.tables().contains(table))
                .distinct()
                .toList();
        try {
            session.execute(sql);
        } catch (SQLException e) {
            throw new Problem(
                    dataSet.placeOf(tables.get(0)),
                    "cannot clear " + names(tables) + ". " + wayOut(referrers) + Queries.reason(e),
                    e);
        }
    }

    private static String names(List<Table> tables) {
        return tables.stream().map(Table::toString).collect(joining(", "));
    }

    private static String wayOut(List<Table> referrers) {
        return referrers.isEmpty()
                ? ""
                : "Rows of " + names(referrers) + " may refer to it. To keep those, use @DataSet(strategy = REFRESH)."
                        + " To delete them, name their table in the dataset without rows: \"" + referrers.get(0)
                        + ": []\" in YAML, or <" + referrers.get(0) + "/> in XML. ";
    }

    private void write(List<Row> rows) throws SQLException {
        try (RowWriter writer = new RowWriter(session)) {
            for (Row row : rows) {
                try {
                    write(row, writer);
                } catch (SQLException e) {
                    throw new Problem(
                            row.place(), "the database refuses this row of " + row.table + ": " + Queries.reason(e), e);
                }
            }
        }
    }

    private void write(Row row, RowWriter writer) throws SQLException {
        if (strategy == Strategy.CLEAN_INSERT || strategy == Strategy.INSERT) {
            writer.insert(row);
        } else if (row.table.primaryKey().isEmpty()
                || row.link(row.table.primaryKey()).isEmpty()) {
            throw new Problem(
                    row.place(),
                    strategy + " finds a row by its primary key, and "
                            + (row.table.primaryKey().isEmpty()
                                    ? row.table + " has none."
                                    : "this one lacks " + row.table.primaryKey() + "."));
        } else if (!writer.update(row)) {
            if (strategy == Strategy.UPDATE) {
                throw new Problem(
                        row.place(),
                        row.table + " has no row with this key to update. The strategy REFRESH would insert it.");
            }
            writer.insert(row);
        }
    }
}
