package io.beanpot.internal.subsystem.jdbc;

import static io.beanpot.internal.support.sql.Queries.literal;

import io.beanpot.Action;
import io.beanpot.internal.support.sql.Queries;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;

/** The schema in a user's PostgreSQL database that holds a {@link SafetyCopy}, and the advisory locks around it. */
record SafetyCopySchema(Connection connection) {
    static final String VIEW = "beanpot_copy.content";

    /** Where a snapshot is loaded from. */
    static final String LINES = VIEW + " where kind <> 'run'";

    /** The keys of the locks. The first number is "bean" in ASCII. */
    private static final String TURN = "(1650811246, 1)";

    private static final String IN_USE = "(1650811246, 2)";

    /** A view, since tests that clean up empty every table. It reads through a function, so as to depend on nothing. */
    private static final String WRITE = """
            drop schema if exists beanpot_copy cascade;
            create schema beanpot_copy;
            comment on schema beanpot_copy is 'What this database had before Beanpot ran tests in it';
            create function beanpot_copy.lines() returns table (kind text, name text, "position" bigint, fields text[])
              language plpgsql as 'begin return query select * from %s; end';
            create materialized view beanpot_copy.content as select * from beanpot_copy.lines()
              union all select 'run', %s, 0, array[now()::timestamptz(0)::text, %s]""";

    /** The driver writes a branch's id in three parts. The second has the name of the transaction manager's node. */
    private static final String BRANCHES = """
            select format('rollback prepared %%L', gid) from pg_prepared_xacts
            where database = current_database() and case when gid ~ '^\\d+_[A-Za-z0-9+/=]+_'
              then position(convert_to(%s, 'UTF8') in decode(split_part(gid, '_', 2), 'base64')) > 0 end""";

    /** The run that has written the copy. Its file is known only if it is in this machine's temporary folder. */
    record Run(String node, String time, Optional<SafetyCopyFile> file) {}

    /** Runs work while no other container does. If the work fails, the container closes, and that ends its turn. */
    void inTurn(Action<SQLException> work) throws SQLException {
        Queries.execute(connection, "set lock_timeout = '5min'; select pg_advisory_lock" + TURN);
        PostgreSqlAdmin.prepare(connection);
        work.run();
        Queries.execute(connection, "select pg_advisory_unlock" + TURN);
    }

    void use() throws SQLException {
        Queries.execute(connection, "select pg_advisory_lock_shared" + IN_USE);
    }

    void release() throws SQLException {
        Queries.execute(connection, "select pg_advisory_unlock_shared" + IN_USE);
    }

    /** Whether no other connection uses it. */
    boolean isUnused() throws SQLException {
        String query = "select case when pg_try_advisory_lock%1$s then pg_advisory_unlock%1$s end".formatted(IN_USE);
        return Queries.column(connection, query).contains("t");
    }

    boolean exists() throws SQLException {
        String query = "select ispopulated from pg_matviews where schemaname || '.' || matviewname = '" + VIEW + "'";
        return Queries.column(connection, query).contains("t");
    }

    /** Copies a snapshot's table. */
    void write(String table, String node, SafetyCopyFile file) throws SQLException {
        String sql = WRITE.formatted(
                table, literal(node), literal(String.valueOf(file.path().getFileName())));
        PostgreSqlAdmin.commit(connection, same -> Queries.update(same, sql));
    }

    Run run() throws SQLException {
        List<String> line = Queries.rows(
                        connection, "select name, fields[1], fields[2] from " + VIEW + " where kind = 'run'")
                .get(0);
        return new Run(
                line.get(0),
                line.get(1),
                Optional.of(line.get(2))
                        .filter(name -> name.matches("beanpot-copy-\\d+\\.jsonl"))
                        .map(name -> new SafetyCopyFile(Path.of(System.getProperty("java.io.tmpdir"), name))));
    }

    /** XA branches that a run left prepared would hold their locks for ever. */
    void rollBackBranchesOf(Run run) throws SQLException {
        for (String rollback : Queries.column(connection, BRANCHES.formatted(literal(run.node())))) {
            Queries.execute(connection, rollback);
        }
    }

    void drop() throws SQLException {
        Queries.execute(connection, "drop schema if exists beanpot_copy cascade");
    }
}
