package io.beanpot.internal.subsystem.jdbc;

import io.beanpot.internal.support.sql.Queries;
import java.lang.reflect.Method;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Optional;

/** What PostgreSQL's driver knows beyond JDBC. The driver is the application's, so it is reached by reflection. */
record PgJdbcInternals(Class<?> connectionType, Method transactionState) {

    /** Empty unless the loader of this driver or data source, which may wrap PostgreSQL's, has that driver. */
    static Optional<PgJdbcInternals> visibleFrom(Class<?> provider) {
        try {
            Class<?> type = Class.forName("org.postgresql.core.BaseConnection", false, provider.getClassLoader());
            return Optional.of(new PgJdbcInternals(type, type.getMethod("getTransactionState")));
        } catch (ClassNotFoundException | NoSuchMethodException notOnTheClassPath) {
            return Optional.empty();
        }
    }

    /**
     * The error after which the server takes no more of a connection's transaction. It would answer a commit by rolling
     * back, and the driver would report success.
     */
    Optional<Throwable> fatalErrorOf(Connection connection) throws SQLException {
        try {
            if (!connection.isWrapperFor(connectionType)
                    || !String.valueOf(transactionState.invoke(connection.unwrap(connectionType)))
                            .equals("FAILED")) {
                return Optional.empty();
            }
        } catch (ReflectiveOperationException e) {
            throw new SQLException("The driver does not tell the state of its transaction", e);
        }
        try {
            Queries.execute(connection, "select 1");
            return Optional.empty();
        } catch (SQLException refused) {
            return Optional.of(refused.getCause() instanceof SQLException first ? first : refused);
        }
    }
}
