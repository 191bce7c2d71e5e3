package io.beanpot.compatibility;

import io.beanpot.compatibility.recording.Script;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Types;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.h2.jdbcx.JdbcDataSource;

/** Reads a database with plain JDBC, so that no fault of Beanpot's own comparison can hide a difference. */
final class Rows {
    private Rows() {}

    /** What the release's script puts into an H2 that no container has touched. */
    static Map<String, List<String>> storedBy(Release release) throws SQLException {
        JdbcDataSource source = new JdbcDataSource();
        source.setURL("jdbc:h2:mem:" + UUID.randomUUID());
        try (Connection keepsItOpen = source.getConnection()) {
            new Script(release.file("rows.sql")).runOn(source);
            return of(source);
        }
    }

    /** The sorted rows of each table. */
    static Map<String, List<String>> of(DataSource source) throws SQLException {
        Map<String, List<String>> tables = new TreeMap<>();
        try (Connection connection = source.getConnection();
                ResultSet names = connection.getMetaData().getTables(null, "PUBLIC", null, null)) {
            while (names.next()) {
                String table = names.getString("TABLE_NAME");
                tables.put(table, read(connection, table));
            }
        }
        return tables;
    }

    private static List<String> read(Connection connection, String table) throws SQLException {
        List<String> rows = new ArrayList<>();
        try (Statement statement = connection.createStatement();
                ResultSet result = statement.executeQuery("select * from " + table)) {
            while (result.next()) {
                List<String> row = new ArrayList<>();
                for (int column = 1; column <= result.getMetaData().getColumnCount(); column++) {
                    row.add(result.getObject(column) == null ? "NULL" : "<" + text(result, column) + ">");
                }
                rows.add(String.join(" ", row));
            }
        }
        return rows.stream().sorted().toList();
    }

    private static String text(ResultSet result, int column) throws SQLException {
        return switch (result.getMetaData().getColumnType(column)) {
            case Types.VARBINARY, Types.BLOB -> HexFormat.of().formatHex(result.getBytes(column));
            // Each element in brackets of its own, or a null would look like the text.
            case Types.ARRAY ->
                Stream.of((Object[]) result.getArray(column).getArray())
                        .map(element -> element == null ? "NULL" : "<" + element + ">")
                        .toList()
                        .toString();
            default -> result.getString(column);
        };
    }
}
