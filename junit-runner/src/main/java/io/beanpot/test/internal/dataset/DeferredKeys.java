package io.beanpot.test.internal.dataset;

import static java.util.stream.Collectors.joining;

import io.beanpot.Action;
import io.beanpot.internal.support.problem.Problem;
import io.beanpot.internal.support.sql.H2Engine;
import io.beanpot.test.internal.schema.ForeignKey;
import io.beanpot.test.internal.values.ColumnValues;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Checks foreign keys after a load instead of during it, for rows that refer to each other in a circle. */
final class DeferredKeys {
    private final DataSession session;
    private final DataSetRows dataSet;
    private final List<ForeignKey> keys;

    DeferredKeys(DataSession session, DataSetRows dataSet) {
        this.session = session;
        this.dataSet = dataSet;
        this.keys = dataSet.tables().stream()
                .flatMap(table -> Stream.concat(table.references().stream(), table.referrers().stream()))
                .distinct()
                .toList();
    }

    void around(Action<SQLException> work) throws SQLException {
        Optional<H2Engine> h2 = H2Engine.of(session.connection());
        if (h2.isPresent()) {
            h2.get().withoutForeignKeys(work);
            verify();
        } else if (session.values().isPostgreSql()) {
            alter("deferrable");
            session.execute("set constraints all deferred");
            work.run();
            verify();
            session.execute("set constraints all immediate");
            alter("not deferrable");
        } else {
            work.run(); // Constraints that the schema defers may still allow it.
        }
    }

    private void alter(String mode) throws SQLException {
        for (ForeignKey key : keys) {
            if (!key.deferrable() && dataSet.tables().containsAll(List.of(key.table(), key.target()))) {
                session.execute("alter table %s alter constraint %s %s"
                        .formatted(key.table().sql(), session.schema().quote(key.name()), mode));
            }
        }
    }

    private void verify() throws SQLException {
        for (ForeignKey key : keys) {
            String joined = IntStream.range(0, key.columns().size())
                    .mapToObj(i -> "p." + key.targetColumns().get(i).sql() + " = c."
                            + key.columns().get(i).sql())
                    .collect(joining(" and "));
            String query = "select %s from %s c where %s and not exists (select 1 from %s p where %s)"
                    .formatted(
                            DataSession.list(key.columns(), "", ", "),
                            key.table().sql(),
                            DataSession.list(key.columns(), " is not null", " and "),
                            key.target().sql(),
                            joined);
            try (Statement statement = session.connection().createStatement();
                    ResultSet result = statement.executeQuery(query)) {
                List<Row> orphans = session.read(result, key.table(), key.columns());
                if (!orphans.isEmpty()) {
                    throw refusal(key, orphans.get(0));
                }
            }
        }
    }

    private Problem refusal(ForeignKey key, Row orphan) {
        String place = dataSet.of(key.table()).stream()
                .filter(row -> row.link(key.columns()).equals(orphan.link(key.columns())))
                .map(Row::place)
                .findFirst()
                .orElseGet(() -> dataSet.placeOf(dataSet.tables().contains(key.target()) ? key.target() : key.table()));
        String values = key.columns().stream()
                .map(column -> column + " = " + ColumnValues.describe(orphan.get(column)))
                .collect(joining(" and "));
        return new Problem(
                place,
                "a row of " + key.table() + " has " + values + ", and " + key.target() + " would have no such row.");
    }
}
