package io.beanpot.internal.subsystem.jdbc;

import io.beanpot.ContainerException;
import io.beanpot.internal.support.lang.Teardown;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The rows of all databases, to which a reset returns. */
final class RowBaseline {
    private final List<Database> databases;
    private final Map<Database, DatabaseSnapshot> snapshots = new HashMap<>();
    private final List<DatabaseSnapshot> own = new ArrayList<>();

    /** Reuses the earlier snapshots where nothing has changed. The list is live: it gains the databases made later. */
    RowBaseline(List<Database> databases, Map<Database, DatabaseSnapshot> earlier) {
        this.databases = databases;
        forEach("remember", database -> {
            DatabaseSnapshot known = earlier.get(database);
            if (known != null && known.isCurrent()) {
                snapshots.put(database, known);
            } else {
                database.snapshot().ifPresent(taken -> {
                    snapshots.put(database, taken);
                    own.add(taken);
                });
            }
        });
    }

    /** The rows as they are now, to return to for a while. */
    RowBaseline next() {
        return new RowBaseline(databases, snapshots);
    }

    void restore() {
        databases.forEach(database -> database.pools().renewAlteredSessions());
        forEach(
                "restore",
                database -> Optional.ofNullable(snapshots.get(database))
                        .or(database.pools()::pristine)
                        .orElse(DatabaseSnapshot.NONE)
                        .restore());
    }

    void discard() {
        Teardown.run(
                own.stream().<AutoCloseable>map(snapshot -> snapshot::discard).toArray(AutoCloseable[]::new));
    }

    private void forEach(String verb, Step step) {
        for (Database database : databases) {
            try {
                step.on(database);
            } catch (SQLException e) {
                throw new ContainerException("Cannot " + verb + " the rows of " + database + ": " + e.getMessage(), e);
            }
        }
    }

    private interface Step {
        void on(Database database) throws SQLException;
    }
}
