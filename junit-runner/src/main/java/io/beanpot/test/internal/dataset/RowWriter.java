package io.beanpot.test.internal.dataset;

import io.beanpot.internal.support.sql.H2Version;
import io.beanpot.test.internal.schema.Column;
import io.beanpot.test.internal.schema.Table;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Inserts and updates rows one at a time, so that a refusal can name its line. */
final class RowWriter implements AutoCloseable {
    private record Shape(String verb, Table table, List<Column> columns) {}

    private final DataSession session;
    private final Map<Shape, PreparedStatement> statements = new HashMap<>();

    RowWriter(DataSession session) {
        this.session = session;
    }

    void insert(Row row) throws SQLException {
        prepare("insert", row, row.columns, () -> insertion(row)).executeUpdate();
    }

    /** Returns whether the table has a row with its primary key. */
    boolean update(Row row) throws SQLException {
        List<Column> key = row.table.primaryKey();
        List<Column> others =
                row.columns.stream().filter(column -> !key.contains(column)).toList();
        Supplier<String> where = () -> " where " + DataSession.list(key, " = ?", " and ");
        if (others.isEmpty()) {
            try (ResultSet found = prepare("select", row, key, () -> "select 1 from " + row.table.sql() + where.get())
                    .executeQuery()) {
                return found.next();
            }
        }
        Supplier<String> sql =
                () -> "update " + row.table.sql() + " set " + DataSession.list(others, " = ?", ", ") + where.get();
        List<Column> parameters = Stream.concat(others.stream(), key.stream()).toList();
        return prepare("update", row, parameters, sql).executeUpdate() > 0;
    }

    @Override
    public void close() throws SQLException {
        for (PreparedStatement statement : statements.values()) {
            statement.close();
        }
    }

    private String insertion(Row row) {
        if (row.columns.isEmpty()) {
            return "insert into " + row.table.sql() + " default values";
        }
        boolean overrides = ((session.values().isH2() && !H2Version.IS_1)
                        || session.values().isPostgreSql())
                && row.columns.stream().anyMatch(column -> column.generation() == Column.Generation.IDENTITY);
        return "insert into %s (%s) %svalues (%s)"
                .formatted(
                        row.table.sql(),
                        DataSession.list(row.columns, "", ", "),
                        overrides ? "overriding system value " : "",
                        String.join(", ", Collections.nCopies(row.columns.size(), "?")));
    }

    private PreparedStatement prepare(String verb, Row row, List<Column> parameters, Supplier<String> sql)
            throws SQLException {
        Shape shape = new Shape(verb, row.table, parameters);
        PreparedStatement statement = statements.get(shape);
        if (statement == null) {
            statement = session.connection().prepareStatement(sql.get());
            statements.put(shape, statement);
        }
        for (int i = 0; i < parameters.size(); i++) {
            session.values().bind(statement, i + 1, parameters.get(i), row.get(parameters.get(i)));
        }
        return statement;
    }
}
