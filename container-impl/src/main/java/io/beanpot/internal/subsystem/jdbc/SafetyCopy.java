package io.beanpot.internal.subsystem.jdbc;

import static java.util.Objects.requireNonNull;

import io.beanpot.internal.support.problem.Causes;
import io.beanpot.internal.support.sql.RestoreFailure;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a user's PostgreSQL database had before tests ran in it. It is kept in that database, to outlive the JVM, and in
 * a file, to outlive a test that drops all that the user owns.
 *
 * <p>The containers that use a database share the copy in it. Each holds an advisory lock, which ends with its
 * connection, so a copy that nobody holds was left by a run that was cut short.
 */
final class SafetyCopy {
    private static final System.Logger LOG = System.getLogger(SafetyCopy.class.getName());

    /** Since the tests ended, somebody may have done real work in the database. */
    private static final String WRITTEN_SINCE = """
            select kind, name, fields from %s where kind in ('definition', 'row', 'large object')
            except all select kind, name, fields from %s order by 1, 2""";

    private record Original(PostgreSqlSnapshot snapshot, SafetyCopyFile file) {}

    private final Database database;
    private final Connector connector;
    private final String node;
    private final boolean restoresOnClose;
    private @Nullable Original original;
    private boolean resetFailed;

    /**
     * Joins the containers that use the database. If there are none, it undoes what a run that was cut short has left.
     *
     * @param node marks this run's prepared transactions
     */
    SafetyCopy(Database database, Connector connector, String node, boolean restoresOnClose) throws SQLException {
        this.database = database;
        this.connector = connector;
        this.node = node;
        this.restoresOnClose = restoresOnClose;
        SafetyCopySchema schema = new SafetyCopySchema(admin());
        schema.inTurn(() -> {
            if (schema.isUnused() && schema.exists()) {
                recover(schema);
            }
            schema.use();
        });
    }

    /** Makes the copy, unless that has been done. It throws if the rows could not be put back from it. */
    synchronized void take() throws SQLException {
        if (original == null) {
            SafetyCopySchema schema = new SafetyCopySchema(admin());
            schema.inTurn(() -> {
                boolean shared = schema.exists();
                PostgreSqlSnapshot snapshot = shared ? load(admin(), SafetyCopySchema.LINES) : takeSnapshot();
                if (!shared) {
                    snapshot.rehearse();
                }
                SafetyCopyFile file = SafetyCopyFile.write(admin(), "table " + snapshot.copy(), "beanpot-copy-");
                try {
                    if (!shared) {
                        schema.write(snapshot.copy(), node, file);
                    }
                } catch (SQLException e) {
                    file.delete();
                    throw e;
                }
                original = new Original(snapshot, file);
            });
        }
    }

    /** A snapshot of the present, whose restore also makes the copy again if a test has dropped that. */
    synchronized DatabaseSnapshot snapshot() throws SQLException {
        take();
        Original first = requireNonNull(original);
        boolean unchanged = first.snapshot().isCurrent();
        DatabaseSnapshot present = unchanged ? first.snapshot() : takeSnapshot();
        return new DatabaseSnapshot() {
            @Override
            public void restore() throws SQLException {
                reset(present, first);
            }

            @Override
            public boolean isCurrent() throws SQLException {
                return present.isCurrent();
            }

            @Override
            public void discard() throws SQLException {
                if (!unchanged) {
                    present.discard();
                }
            }
        };
    }

    /**
     * Leaves the database as it was found. The last container to go drops the copy.
     *
     * @param idle whether another container may be running tests there
     */
    synchronized void close(boolean idle) {
        Original first = original;
        if (first != null) {
            try {
                boolean connected = !admin().isClosed() && admin().isValid(10);
                List<String> differences = connected
                        ? leave(admin(), first, first.snapshot().exists(), idle)
                        : connector.once(connection -> leave(connection, first, false, idle));
                first.file().delete();
                requireNone(differences);
            } catch (SQLException e) {
                throw failure(e, " There is another in " + first.file().path() + ".");
            }
        }
    }

    private synchronized void reset(DatabaseSnapshot baseline, Original first) throws SQLException {
        resetFailed = true;
        try {
            SafetyCopySchema schema = new SafetyCopySchema(admin());
            if (!schema.exists()) {
                String table = first.snapshot().exists()
                        ? first.snapshot().copy()
                        : first.file().upload(admin());
                schema.write(table, node, first.file());
            }
            baseline.restore();
        } catch (SQLException e) {
            throw new SQLException(e.getMessage() + "\nA copy of its rows is in " + SafetyCopySchema.VIEW + ".", e);
        }
        resetFailed = false;
    }

    /** @return what could not be restored, besides the rows */
    private List<String> leave(Connection connection, Original first, boolean hasSnapshot, boolean idle)
            throws SQLException {
        List<String> differences = new ArrayList<>();
        SafetyCopySchema schema = new SafetyCopySchema(connection);
        schema.inTurn(() -> {
            boolean last = schema.isUnused();
            // An idle container that has lost its connection may have missed the end of the run.
            boolean missedTheEnd = idle && !hasSnapshot && !schema.exists();
            if (!missedTheEnd && (resetFailed || (restoresOnClose && (last || !idle)))) {
                PostgreSqlSnapshot snapshot = hasSnapshot
                        ? first.snapshot()
                        : load(connection, first.file().upload(connection));
                if (!schema.exists()) {
                    schema.write(snapshot.copy(), node, first.file());
                }
                differences.addAll(snapshot.putBack());
            }
            schema.release();
            if (last) {
                schema.drop();
            }
        });
        return differences;
    }

    private void recover(SafetyCopySchema schema) {
        try {
            SafetyCopySchema.Run run = schema.run();
            schema.rollBackBranchesOf(run);
            PostgreSqlSnapshot left = load(admin(), SafetyCopySchema.LINES);
            List<String> differences = left.isCurrent() ? List.of() : putBackLate(left, run);
            left.discard();
            schema.drop();
            run.file().ifPresent(SafetyCopyFile::delete);
            requireNone(differences);
        } catch (SQLException e) {
            throw failure(e, "");
        }
    }

    private List<String> putBackLate(PostgreSqlSnapshot left, SafetyCopySchema.Run run) throws SQLException {
        PostgreSqlSnapshot present = takeSnapshot();
        SafetyCopyFile displaced = SafetyCopyFile.write(
                admin(), WRITTEN_SINCE.formatted(present.copy(), left.copy()), "beanpot-displaced-");
        present.discard();
        boolean saved = !displaced.isEmpty();
        if (!saved) {
            displaced.delete();
        }
        try {
            List<String> differences = left.putBack();
            LOG.log(
                    System.Logger.Level.WARNING,
                    "A test run on " + database + " was cut short, so the rows that it had at " + run.time()
                            + " are put back."
                            + (saved ? " What was written since then is saved in " + displaced.path() : ""));
            return differences;
        } catch (SQLException e) {
            if (saved && SqlFailure.OUTCOME_UNKNOWN.is(e)) {
                throw new SQLException(e.getMessage() + ". What was written since is saved in " + displaced.path(), e);
            }
            displaced.delete(); // The server has refused, so nothing has changed.
            throw e;
        }
    }

    private void requireNone(List<String> differences) {
        if (!differences.isEmpty()) {
            throw new RestoreFailure(
                    "Tests have changed " + database + " at " + connector + " for good. All else is back, but "
                            + PostgreSqlSnapshot.summarize(differences) + ".",
                    null);
        }
    }

    private RestoreFailure failure(SQLException cause, String otherCopy) {
        return new RestoreFailure(
                "Cannot restore " + database + " at " + connector + ": "
                        + connector.secrets().hide(Causes.summary(cause))
                        + "\nThe copy of its rows stays in the materialized view " + SafetyCopySchema.VIEW
                        + " of that database." + otherCopy
                        + " The next start tries again. To give the copy up, drop its schema.",
                connector.secrets().safeCause(cause));
    }

    private PostgreSqlSnapshot takeSnapshot() throws SQLException {
        return PostgreSqlSnapshot.take(admin(), database.pools()::renewSessions);
    }

    private PostgreSqlSnapshot load(Connection connection, String source) throws SQLException {
        return PostgreSqlSnapshot.load(connection, database.pools()::renewSessions, source);
    }

    private Connection admin() throws SQLException {
        return database.pools().admin();
    }
}
