package io.beanpot.test.internal.dataset;

import static java.util.stream.Collectors.joining;

import io.beanpot.internal.support.sql.Queries;
import io.beanpot.test.internal.schema.Column;
import io.beanpot.test.internal.schema.Schema;
import io.beanpot.test.internal.schema.Table;
import io.beanpot.test.internal.values.JdbcValues;
import java.nio.charset.Charset;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The connection, schema and time for one piece of work on test data, in one transaction. */
record DataSession(
        Connection connection, Schema schema, JdbcValues values, ZonedDateTime now, Optional<Charset> legacyEncoding) {
    void execute(String sql) throws SQLException {
        Queries.execute(connection, sql);
    }

    boolean hasRows(String selection) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.setMaxRows(1);
            try (ResultSet rows = statement.executeQuery("select 1 from " + selection)) {
                return rows.next();
            }
        }
    }

    /**
     * All rows, in the order of the primary key.
     *
     * @param others the tables that are read besides. The rows of one that inherits from this count only as its own.
     */
    List<Row> rowsOf(Table table, List<Column> columns, Collection<Table> others) throws SQLException {
        boolean only = values.isPostgreSql() && heirsOf(table).anyMatch(others::contains);
        String order = table.primaryKey().isEmpty() ? "" : " order by " + list(table.primaryKey(), "", ", ");
        try (Statement statement = connection.createStatement();
                ResultSet result =
                        statement.executeQuery("select " + (columns.isEmpty() ? "1" : list(columns, "", ", "))
                                + (only ? " from only " : " from ") + table.sql() + order)) {
            return read(result, table, columns);
        }
    }

    List<Row> read(ResultSet result, Table table, List<Column> columns) throws SQLException {
        List<Row> rows = new ArrayList<>();
        while (result.next()) {
            @Nullable Object[] row = new Object[columns.size()];
            for (int i = 0; i < row.length; i++) {
                row[i] = values.read(result, i + 1, columns.get(i));
            }
            rows.add(new Row(table, columns, row, "", 0));
        }
        return rows;
    }

    /** The names of columns for a statement, each with a suffix. */
    static String list(List<Column> columns, String suffix, String separator) {
        return columns.stream().map(column -> column.sql() + suffix).collect(joining(separator));
    }

    private Stream<Table> heirsOf(Table table) throws SQLException {
        String query = """
                select nspname || '.' || relname from pg_inherits join pg_class c on c.oid = inhrelid
                join pg_namespace n on n.oid = relnamespace where not relispartition and inhparent = %s::regclass""";
        return Queries.column(connection, query.formatted(Queries.literal(table.sql()))).stream()
                .flatMap(name -> schema.find(name).stream());
    }
}
