package io.beanpot.support;

import io.beanpot.internal.support.sql.Queries;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import javax.sql.DataSource;

/** SQL without the checked exception. */
public final class Sql {
    private Sql() {}

    public static void execute(DataSource source, String sql) {
        try (Connection connection = source.getConnection()) {
            Queries.execute(connection, sql);
        } catch (SQLException e) {
            throw new IllegalStateException(e.getMessage(), e);
        }
    }

    /** Each row as its values, joined by bars. */
    public static List<String> rows(DataSource source, String query) {
        try (Connection connection = source.getConnection()) {
            return Queries.rows(connection, query).stream()
                    .map(row -> String.join("|", row))
                    .toList();
        } catch (SQLException e) {
            throw new IllegalStateException(e.getMessage(), e);
        }
    }
}
