package io.beanpot.internal.subsystem.jdbc;

import io.beanpot.internal.support.sql.Queries;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;

/** What the application's sessions on a PostgreSQL may keep from one test to the next, though no statement shows it. */
final class PostgreSqlSessions {
    /** A routine that sets something for its caller's session, as one does that chooses a tenant for row security. */
    private static final String LASTING_ROUTINES = """
            select 1 from pg_proc where oid >= 16384 and pronamespace::regnamespace::text <> 'beanpot_copy'
              and prosrc ~* 'set_config|advisory_lock|\\mtemp(orary)?\\s+table|(^|;|''|\\m(begin|then|else|loop))\\s*(set|listen)\\s'
            limit 1""";

    /** The keys of the granted advisory locks, less Beanpot's own. */
    private static final String ADVISORY_LOCKS = """
            select case objsubid when 1 then ((classid::bigint << 32) | objid::bigint)::text
              else classid::bigint::bit(32)::int || ', ' || objid::bigint::bit(32)::int end
            from pg_locks where locktype = 'advisory' and granted and classid <> 1650811246
              and database = (select oid from pg_database where datname = current_database())""";

    private final Connection connection;
    private final boolean hasLastingRoutines;
    private final List<String> locks;

    PostgreSqlSessions(Connection connection) throws SQLException {
        this.connection = connection;
        this.hasLastingRoutines = !Queries.column(connection, LASTING_ROUTINES).isEmpty();
        this.locks = Queries.column(connection, ADVISORY_LOCKS);
    }

    /** Whether any statement may have changed its session. */
    boolean areSuspect() {
        return hasLastingRoutines;
    }

    /** A session gives its locks up a moment after its connection has closed. It throws if one is never given up. */
    void awaitNewLocks() throws SQLException {
        for (String key : Queries.column(connection, ADVISORY_LOCKS)) {
            try {
                if (!locks.contains(key)) {
                    Queries.execute(connection, "select pg_advisory_xact_lock(" + key + ")");
                }
            } catch (SQLException e) {
                throw new SQLException("a session that is still open holds the advisory lock (" + key + ")", e);
            }
        }
    }
}
