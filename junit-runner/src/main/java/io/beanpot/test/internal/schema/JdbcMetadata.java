package io.beanpot.test.internal.schema;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import io.beanpot.ContainerException;
import io.beanpot.Task;
import io.beanpot.internal.support.sql.Queries;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** Reads tables, columns and keys from a driver's metadata. */
final class JdbcMetadata {
    private static final String[] TYPES = {"TABLE", "BASE TABLE", "PARTITIONED TABLE", "VIEW", "MATERIALIZED VIEW"};

    /** Drivers report a size at least as large for a type that has no limit. */
    private static final int UNLIMITED = 100_000;

    record Entry(String schema, String name, boolean storesRows) {}

    private record KeyPart(
            String name, Table table, String column, Table target, String targetColumn, boolean deferrable) {}

    private final Connection connection;
    private final DatabaseMetaData metadata;
    private final String quote;
    private final BiPredicate<Table, String> isText;

    JdbcMetadata(Connection connection, BiPredicate<Table, String> isText) throws SQLException {
        this.connection = connection;
        this.metadata = connection.getMetaData();
        this.quote = metadata.getIdentifierQuoteString().strip();
        this.isText = isText;
    }

    String quote(String identifier) {
        return quote + identifier.replace(quote, quote + quote) + quote;
    }

    List<Entry> tables() throws SQLException {
        List<List<String>> partitions = metadata.getDatabaseProductName().equals("PostgreSQL")
                ? Queries.rows(
                        connection,
                        "select nspname, relname from pg_class join pg_namespace n on n.oid = relnamespace where relispartition")
                : List.of();
        return read(() -> metadata.getTables(connection.getCatalog(), null, null, TYPES), row -> {
            String schema = text(row, "TABLE_SCHEM");
            String name = text(row, "TABLE_NAME");
            return new Entry(
                    schema,
                    name,
                    text(row, "TABLE_TYPE").endsWith("TABLE") && !partitions.contains(List.of(schema, name)));
        });
    }

    /** The types come from a query, which sees through domains. */
    List<Column> columns(Table table) {
        Task<ResultSet, SQLException> query = () ->
                metadata.getColumns(connection.getCatalog(), pattern(table.schema()), pattern(table.name()), null);
        String names = String.join(
                ", ", read(query, row -> quote(text(row, "COLUMN_NAME")))); // A star would miss invisible ones.
        try (Statement statement = connection.createStatement();
                ResultSet none = statement.executeQuery("select " + names + " from " + table.sql() + " where 1 = 0")) {

            return read(query, row -> column(table, row, none.getMetaData(), row.getRow()));
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    List<Column> primaryKey(Table table) {
        return read(
                () -> metadata.getPrimaryKeys(connection.getCatalog(), orNull(table.schema()), table.name()),
                row -> table.find(text(row, "COLUMN_NAME")).orElseThrow());
    }

    List<ForeignKey> references(Table table, Schema schema) {
        return keys(
                () -> metadata.getImportedKeys(connection.getCatalog(), orNull(table.schema()), table.name()), schema);
    }

    List<ForeignKey> referrers(Table table, Schema schema) {
        return keys(
                () -> metadata.getExportedKeys(connection.getCatalog(), orNull(table.schema()), table.name()), schema);
    }

    private Column column(Table table, ResultSet row, ResultSetMetaData types, int position) throws SQLException {
        String name = text(row, "COLUMN_NAME");
        String typeName = types.getColumnTypeName(position);
        int size = types.getPrecision(position);
        ColumnKind kind = typeName.equals("oid") && isText.test(table, name)
                ? ColumnKind.TEXT
                : typeName.equals("bit") && size > 1
                        ? ColumnKind.OTHER
                        : ColumnKind.of(types.getColumnType(position), typeName);
        boolean limited = size > 0
                && !typeName.matches("oid|DECFLOAT")
                && size < (kind == ColumnKind.DECIMAL ? UNLIMITED : UNLIMITED * 10_000);
        return new Column(
                name,
                quote(name),
                kind,
                typeName,
                limited ? OptionalInt.of(size) : OptionalInt.empty(),
                kind == ColumnKind.DECIMAL && (size == 0 || typeName.equals("DECFLOAT"))
                        ? OptionalInt.empty()
                        : OptionalInt.of(types.getScale(position)),
                !text(row, "IS_NULLABLE").equals("NO"),
                text(row, "IS_AUTOINCREMENT").equals("YES")
                        ? Column.Generation.IDENTITY
                        : text(row, "IS_GENERATEDCOLUMN").equals("YES")
                                ? Column.Generation.COMPUTED
                                : Column.Generation.NONE,
                text(row, "COLUMN_DEF"));
    }

    private static List<ForeignKey> keys(Task<ResultSet, SQLException> query, Schema schema) {
        List<KeyPart> parts = read(
                query,
                row -> new KeyPart(
                        text(row, "FK_NAME"),
                        schema.table(text(row, "FKTABLE_SCHEM"), text(row, "FKTABLE_NAME")),
                        text(row, "FKCOLUMN_NAME"),
                        schema.table(text(row, "PKTABLE_SCHEM"), text(row, "PKTABLE_NAME")),
                        text(row, "PKCOLUMN_NAME"),
                        row.getShort("DEFERRABILITY") != DatabaseMetaData.importedKeyNotDeferrable));
        Map<List<?>, List<KeyPart>> byKey = parts.stream()
                .collect(groupingBy(
                        part -> List.of(part.name(), part.table(), part.target()), LinkedHashMap::new, toList()));
        return byKey.values().stream().map(JdbcMetadata::key).toList();
    }

    private static ForeignKey key(List<KeyPart> parts) {
        KeyPart first = parts.get(0);
        List<Column> columns = new ArrayList<>();
        List<Column> targets = new ArrayList<>();
        for (KeyPart part : parts) {
            columns.add(part.table().find(part.column()).orElseThrow());
            targets.add(part.target().find(part.targetColumn()).orElseThrow());
        }
        return new ForeignKey(
                first.name(),
                first.table(),
                List.copyOf(columns),
                first.target(),
                List.copyOf(targets),
                first.deferrable());
    }

    private @Nullable String pattern(String name) throws SQLException {
        String escape = metadata.getSearchStringEscape();
        return orNull(
                name.replace(escape, escape + escape).replace("_", escape + "_").replace("%", escape + "%"));
    }

    private static @Nullable String orNull(String name) {
        return name.isEmpty() ? null : name;
    }

    private static String text(ResultSet row, String column) throws SQLException {
        return requireNonNullElse(row.getString(column), "");
    }

    private static <T> List<T> read(Task<ResultSet, SQLException> query, RowReader<T> reader) {
        try (ResultSet rows = query.call()) {
            List<T> all = new ArrayList<>();
            while (rows.next()) {
                all.add(reader.read(rows));
            }
            return all;
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    private static ContainerException failure(SQLException cause) {
        return new ContainerException("Cannot read the database's schema: " + cause.getMessage(), cause);
    }

    private interface RowReader<T> {
        T read(ResultSet row) throws SQLException;
    }
}
