package io.beanpot.internal.subsystem.jdbc;

import io.agroal.api.AgroalPoolInterceptor;
import io.beanpot.internal.support.sql.Queries;
import io.beanpot.internal.support.sql.Vendor;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Gives a connection its schema and catalog back when it returns to its pool, which restores only its other settings. */
final class SchemaRestorer implements AgroalPoolInterceptor {
    private static final System.Logger LOG = System.getLogger(SchemaRestorer.class.getName());

    private record Home(@Nullable String catalog, @Nullable String schema) {}

    private final Set<Connection> away = ConcurrentHashMap.newKeySet();
    private final boolean postgreSql;

    /** Where a new connection is. One that is about to move may have been moved by SQL already. */
    private volatile @Nullable Home home;

    SchemaRestorer(Optional<Vendor> vendor) {
        this.postgreSql = vendor.equals(Optional.of(Vendor.POSTGRESQL));
    }

    /** Notes that a connection is about to move. */
    void expect(Connection connection) throws SQLException {
        away.add(connection.unwrap(Connection.class));
    }

    @Override
    public void onConnectionCreate(Connection connection) {
        try {
            if (home == null) {
                home = new Home(connection.getCatalog(), postgreSql ? null : connection.getSchema());
            }
        } catch (SQLException | AbstractMethodError e) {
            LOG.log(System.Logger.Level.DEBUG, "The driver does not tell a connection's schema", e);
        }
    }

    @Override
    public void onConnectionReturn(Connection connection) {
        try {
            Home known = home;
            if (!away.isEmpty() && away.remove(connection.unwrap(Connection.class)) && known != null) {
                restore(connection, known);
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
