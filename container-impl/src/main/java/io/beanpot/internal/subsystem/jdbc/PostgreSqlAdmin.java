package io.beanpot.internal.subsystem.jdbc;

import io.beanpot.internal.support.sql.Queries;
import java.sql.Connection;
import java.sql.SQLException;

/** Sets up and uses the container's own connection to a PostgreSQL whose rows it copies and restores. */
final class PostgreSqlAdmin {
    /** Each value's text must read back as that value, and a policy must fail a query rather than hide rows from it. */
    private static final String SETTINGS = """
            set lock_timeout = '10s'; set statement_timeout = 0; set jit = off; set row_security = off;
            set check_function_bodies = off; set extra_float_digits = 3; set intervalstyle = postgres;
            set xmloption = content""";

    private PostgreSqlAdmin() {}

    static void prepare(Connection connection) throws SQLException {
        Queries.execute(connection, SETTINGS);
    }

    static <T> T commit(Connection connection, Queries.Work<T> work) throws SQLException {
        return inTransaction(connection, same -> {
            T result = work.on(same);
            same.commit();
            return result;
        });
    }

    /** Rolls back whatever the work does not commit itself. */
    @SuppressWarnings("try") // The ending is there to be closed.
    static <T> T inTransaction(Connection connection, Queries.Work<T> work) throws SQLException {
        connection.setAutoCommit(false);
        try (Ending ending = () -> {
            connection.rollback();
            connection.setAutoCommit(true);
        }) {
            return work.on(connection);
        }
    }

    /** Makes the server qualify each name that it prints, then resets the search path, which users' functions need. */
    static <T> T withFullNames(Connection connection, Queries.Work<T> work) throws SQLException {
        Queries.execute(connection, "set local search_path = ''");
        T result = work.on(connection);
        Queries.execute(connection, "set local search_path to default");
        return result;
    }

    private interface Ending extends AutoCloseable {
        @Override
        void close() throws SQLException;
    }
}
