package io.beanpot.internal.subsystem.jdbc;

import io.beanpot.internal.support.sql.Queries;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;

/** An H2 as the statements that make it. */
record H2Script(Connection connection, List<String> statements) {

    /** The script has objects in the order of their making, so a view precedes a table that was altered after it. */
    void rebuild() throws SQLException {
        Queries.execute(connection, "drop all objects");
        List<String> pending = new ArrayList<>(statements);
        for (int before = -1; before != pending.size(); ) {
            before = pending.size();
            pending.removeIf(this::create);
        }
        for (String definition : pending) {
            Queries.execute(connection, definition); // A view that was invalid all along, or else a failure.
        }
    }

    private boolean create(String definition) {
        try {
            Queries.execute(connection, definition.replaceFirst("^CREATE FORCE VIEW ", "CREATE VIEW "));
            return true;
        } catch (SQLException triedAgainLater) {
            return false;
        }
    }
}
