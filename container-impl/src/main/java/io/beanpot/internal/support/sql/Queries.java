package io.beanpot.internal.support.sql;

import static java.util.Objects.requireNonNullElse;

import io.beanpot.internal.support.problem.Secrets;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;

/** Plain SQL on a connection of the container's own. */
public final class Queries {
    /** What is done with a connection. */
    public interface Work<T> {
        T on(Connection connection) throws SQLException;
    }

    private Queries() {}

    public static void execute(Connection connection, String sql) throws SQLException {
        update(connection, sql);
    }

    /** Runs SQL as it is written, without JDBC's escapes, and gives the number of rows that it has changed. */
    public static long update(Connection connection, String sql) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.setEscapeProcessing(false);
            statement.execute(sql);
            return statement.getUpdateCount();
        }
    }

    public static String literal(String text) {
        return "'" + text.replace("'", "''") + "'";
    }

    /** Why a statement failed, without the statement itself, which H2 appends. */
    public static String reason(SQLException failure) {
        return String.valueOf(failure.getMessage()).replaceFirst("(?s); SQL statement:\n.*", "");
    }

    /** The failure of a user's statement, as it may be shown: without a password that the statement has. */
    public static SQLException withoutSecrets(SQLException failure, String sql) {
        Secrets secrets = Secrets.ofStatement(sql);
        return secrets.equals(Secrets.NONE)
                ? failure
                : new SQLException(secrets.hide(reason(failure)), failure.getSQLState(), failure.getErrorCode());
    }

    /** The rows of a query as text, with an empty string for null. */
    public static List<List<String>> rows(Connection connection, String query) throws SQLException {
        try (Statement statement = connection.createStatement();
                ResultSet result = statement.executeQuery(query)) {
            return read(result);
        }
    }

    /** As {@link #rows}, for a query that each reset asks: it is prepared, so that the server may keep its plan. */
    public static List<List<String>> rowsOfPrepared(Connection connection, String query) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(query);
                ResultSet result = statement.executeQuery()) {
            return read(result);
        }
    }

    public static List<String> column(Connection connection, String query) throws SQLException {
        return rows(connection, query).stream().map(row -> row.get(0)).toList();
    }

    private static List<List<String>> read(ResultSet result) throws SQLException {
        List<List<String>> rows = new ArrayList<>();
        while (result.next()) {
            List<String> row = new ArrayList<>();
            for (int i = 1; i <= result.getMetaData().getColumnCount(); i++) {
                row.add(requireNonNullElse(result.getString(i), ""));
            }
            rows.add(row);
        }
        return rows;
    }
}
