package io.beanpot.internal.subsystem.jdbc;

import io.agroal.api.AgroalPoolInterceptor;
import io.beanpot.internal.support.sql.Queries;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Gives a connection its schema and catalog back when it returns to its pool, which restores only its other settings. */
final class SchemaRestorer implements AgroalPoolInterceptor {
    private static final System.Logger LOG = System.getLogger(SchemaRestorer.class.getName());

    private record Defaults(
            @Nullable String catalog, @Nullable String schema) {}

    private final Set<Connection> changed = ConcurrentHashMap.newKeySet();
    private final boolean postgreSql;

    /** Read from a new connection, since SQL may already have changed those of a used one. */
    private volatile @Nullable Defaults defaults;

    SchemaRestorer(boolean postgreSql) {
        this.postgreSql = postgreSql;
    }

    /** Called before the application sets a connection's schema or catalog. */
    void aboutToChange(Connection connection) throws SQLException {
        changed.add(connection.unwrap(Connection.class));
    }

    @Override
    public void onConnectionCreate(Connection connection) {
        try {
            if (defaults == null) {
                defaults = new Defaults(connection.getCatalog(), postgreSql ? null : connection.getSchema());
            }
        } catch (SQLException | AbstractMethodError e) {
            LOG.log(System.Logger.Level.DEBUG, "The driver does not tell a connection's schema", e);
        }
    }

    @Override
    public void onConnectionReturn(Connection connection) {
        try {
            Defaults known = defaults;
            if (!changed.isEmpty() && changed.remove(connection.unwrap(Connection.class)) && known != null) {
                restore(connection, known);
            }
        } catch (SQLException e) {
            LOG.log(System.Logger.Level.WARNING, "A connection returns to its pool without its own schema", e);
        }
    }

    private void restore(Connection connection, Defaults defaults) throws SQLException {
        if (!Objects.equals(defaults.catalog(), connection.getCatalog())) {
            connection.setCatalog(defaults.catalog());
        }
        if (postgreSql) {
            Queries.execute(connection, "reset search_path"); // It may have had several schemas.
        } else {
            connection.setSchema(defaults.schema());
        }
    }
}
