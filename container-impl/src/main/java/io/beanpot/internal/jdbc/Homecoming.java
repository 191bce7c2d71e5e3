package io.beanpot.internal.jdbc;

import io.agroal.api.AgroalPoolInterceptor;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Gives a connection its schema and catalog back when it returns to its pool, which restores only its other settings. */
final class Homecoming implements AgroalPoolInterceptor {
    private static final System.Logger LOG = System.getLogger(Homecoming.class.getName());

    private record Home(@Nullable String catalog, @Nullable String schema) {}

    private final Map<Connection, Home> away = new ConcurrentHashMap<>();
    private final boolean postgreSql;

    Homecoming(Optional<Vendor> vendor) {
        this.postgreSql = vendor.equals(Optional.of(Vendor.POSTGRESQL));
    }

    /** Notes where a connection is, before it is moved. */
    void expect(Connection connection) throws SQLException {
        away.putIfAbsent(
                connection.unwrap(Connection.class), new Home(connection.getCatalog(), connection.getSchema()));
    }

    @Override
    public void onConnectionReturn(Connection connection) {
        try {
            Home home = away.isEmpty() ? null : away.remove(connection.unwrap(Connection.class));
            if (home != null) {
                restore(connection, home);
            }
        } catch (SQLException e) {
            LOG.log(System.Logger.Level.WARNING, "A connection returns to its pool without its own schema", e);
        }
    }

    private void restore(Connection connection, Home home) throws SQLException {
        if (!Objects.equals(home.catalog(), connection.getCatalog())) {
            connection.setCatalog(home.catalog());
        }
        if (postgreSql) {
            Queries.execute(connection, "reset search_path"); // It may have had several schemas.
        } else {
            connection.setSchema(home.schema());
        }
    }
}
