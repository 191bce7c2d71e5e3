package io.beanpot.internal.subsystem.timer;

import io.beanpot.internal.subsystem.jdbc.Database;
import io.beanpot.internal.subsystem.jdbc.SqlFailure;
import io.beanpot.internal.support.problem.Problem;
import io.beanpot.internal.support.sql.Queries;
import io.beanpot.internal.support.sql.Vendor;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;

/** Creates the store's tables where there are none. Users keep what is in them, so a change needs a new version and a migration. */
final class TimerSchema {
    private static final int VERSION = 1;

    /** The version comes last and in one statement, as H2 commits each by itself. */
    private static final List<String> DEFINITIONS = List.of(
            "create table if not exists beanpot_timer (id varchar(1000) primary key, owner varchar(1000) not null,"
                    + " recurrence varchar not null, info_class varchar(1000) not null, info bytea not null)",
            "create index if not exists beanpot_timer_owner on beanpot_timer (owner, info_class)",
            "create table if not exists beanpot_timeout (id varchar(1000) primary key, owner varchar(1000) not null,"
                    + " due_at bigint not null, attempt_at bigint not null)",
            "create index if not exists beanpot_timeout_attempt on beanpot_timeout (owner, attempt_at)",
            "create table if not exists beanpot_timer_version as select " + VERSION + " as version");

    private TimerSchema() {}

    /** A user who may not create tables can use those that an administrator has made. */
    static void open(Database database, String place) throws SQLException {
        try (Connection connection = database.dataSource(false).getConnection()) {
            Optional<List<String>> found = versionsIn(connection);
            if (found.isEmpty()) {
                create(connection, database.vendor().equals(Optional.of(Vendor.POSTGRESQL)));
            } else if (!found.get().equals(List.of(String.valueOf(VERSION)))) {
                throw new Problem(
                        place,
                        "the timer tables of " + database + " have the version "
                                + String.join(", ", found.get()).replaceFirst("^$", "(none)")
                                + ", and this release reads " + VERSION + ". Use the release that has written them.");
            }
        }
    }

    private static Optional<List<String>> versionsIn(Connection connection) throws SQLException {
        try {
            return Optional.of(Queries.column(connection, "select version from beanpot_timer_version"));
        } catch (SQLException e) {
            if (SqlFailure.MISSING_OBJECT.is(e)) {
                return Optional.empty();
            }
            throw e;
        }
    }

    private static void create(Connection connection, boolean onPostgreSql) throws SQLException {
        connection.setAutoCommit(false);
        try {
            if (onPostgreSql) { // Its "if not exists" fails where another launcher creates the table at the same time.
                Queries.execute(connection, "select pg_advisory_xact_lock(hashtext('beanpot_timer'))");
            }
            for (String definition : DEFINITIONS) {
                Queries.execute(connection, definition);
            }
            connection.commit();
        } finally {
            connection.rollback();
        }
    }
}
