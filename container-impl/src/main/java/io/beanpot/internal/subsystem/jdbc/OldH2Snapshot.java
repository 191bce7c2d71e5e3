package io.beanpot.internal.subsystem.jdbc;

import io.beanpot.internal.support.sql.Queries;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;

/** A snapshot of an H2 before 2.2, which {@link H2Snapshot} cannot reach into. Any change to it costs a rebuild. */
final class OldH2Snapshot implements DatabaseSnapshot {
    private final Connection connection;
    private final List<String> script;
    private final List<List<String>> settings;

    OldH2Snapshot(Connection connection) throws SQLException {
        this.connection = connection;
        this.script = script();
        this.settings = settings();
    }

    @Override
    public boolean isCurrent() throws SQLException {
        return script.equals(script()) && settings.equals(settings());
    }

    @Override
    public void restore() throws SQLException {
        if (!settings.equals(settings())) {
            throw new SQLException("a SET statement has changed the whole database");
        }
        Queries.execute(connection, "set referential_integrity true"); // No setting shows it.
        if (!script.equals(script())) {
            new H2Script(connection, script).rebuild();
        }
    }

    private List<String> script() throws SQLException {
        return Queries.column(connection, "script nopasswords nosettings");
    }

    /** Without the statistics that H2 lists among them. */
    private List<List<String>> settings() throws SQLException {
        return Queries.rows(connection, "select * from information_schema.settings").stream()
                .filter(setting -> !setting.get(0).matches("(info|property)\\..*"))
                .toList();
    }
}
