package io.beanpot.test.internal.script;

import io.beanpot.internal.support.problem.Problem;
import io.beanpot.internal.support.sql.Queries;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;

/**
 * One statement of a script, and where it begins.
 *
 * @param copiedRows if it stands for a {@code COPY}, the lines that fill its parameters
 */
public record SqlStatement(String text, String place, List<String> copiedRows) {
    public SqlStatement(String text, String place) {
        this(text, place, List.of());
    }

    public void execute(Connection connection) {
        try (Statement statement = connection.createStatement()) {
            if (copiedRows.isEmpty()) {
                statement.execute(text);
            } else {
                CopyData.insert(connection, text, copiedRows);
            }
        } catch (SQLException e) {
            SQLException failure = Queries.withoutSecrets(e, text);
            throw new Problem(place, "the statement failed: " + Queries.reason(failure), failure);
        }
    }
}
