package io.beanpot.internal.script;

import io.beanpot.internal.jdbc.Queries;
import io.beanpot.internal.problem.Problem;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;

/** One statement of a script, and where it begins. */
public record SqlStatement(String text, String place) {
    public void execute(Connection connection) {
        try (Statement statement = connection.createStatement()) {
            statement.execute(text);
        } catch (SQLException e) {
            SQLException failure = Queries.withoutSecrets(e, text);
            throw new Problem(place, "the statement failed: " + Queries.reason(failure), failure);
        }
    }
}
