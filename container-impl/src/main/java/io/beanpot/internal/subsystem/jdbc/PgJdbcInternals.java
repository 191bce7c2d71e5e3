package io.beanpot.internal.subsystem.jdbc;

import io.beanpot.internal.support.sql.Queries;
import java.lang.reflect.Method;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Optional;

/** What PostgreSQL's driver knows beyond JDBC. The driver is the application's, so it is reached by reflection. */
final class PgJdbcInternals {
    private final Class<?> connectionType;
    private final Method transactionState;

    private PgJdbcInternals(Class<?> connectionType) throws NoSuchMethodException {
        this.connectionType = connectionType;
        this.transactionState = connectionType.getMethod("getTransactionState");
    }

    /** @param provider a driver or a data source, which may wrap PostgreSQL's */
    static Optional<PgJdbcInternals> besides(Class<?> provider) {
        try {
            return Optional.of(new PgJdbcInternals(
                    Class.forName("org.postgresql.core.BaseConnection", false, provider.getClassLoader())));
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
