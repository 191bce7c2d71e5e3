package io.beanpot.internal.entry.testing;

import io.beanpot.internal.core.transaction.Transactions;
import io.beanpot.internal.subsystem.jdbc.Database;
import io.beanpot.internal.subsystem.persistence.ManagedUnit;
import io.beanpot.internal.support.mapping.IdSource;
import io.beanpot.internal.support.mapping.MappedEntity;
import io.beanpot.internal.support.problem.Problem;
import io.beanpot.internal.support.sql.Queries;
import io.beanpot.internal.support.sql.Vendor;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A database with its started persistence units, for loading and reading test data. Its failures name the {@code place}. */
public record TestDatabase(Database database, List<ManagedUnit> units, Transactions transactions, String place) {

    public Optional<Vendor> vendor() {
        return database.vendor();
    }

    /** The vendor whose SQL it takes: its own, or the one that an H2 imitates. */
    public Optional<Vendor> dialect() {
        return database.dialect();
    }

    /** Whether no reset will undo what is committed to it. */
    public boolean isLeftAlone() {
        return database.isLeftAlone();
    }

    /** Refuses where deleted rows would be gone for good. */
    public void requireClearable() {
        if (!database.mayBeCleared() && transactions.current() == null) {
            throw new Problem(
                    place,
                    "CLEAN_INSERT would delete rows for good from " + database
                            + ", which is not the container's to clear. Use the isolation ROLLBACK, or another strategy.");
        }
    }

    public Stream<MappedEntity> entities() {
        return units.stream().flatMap(unit -> unit.entities().orElse(List.of()).stream());
    }

    public List<IdSource> idSources() {
        return units.stream().flatMap(unit -> unit.idSources().stream()).toList();
    }

    /** As {@link #inTransaction}. Afterwards the units forget what they had cached. */
    public void write(Queries.Work<?> work) {
        inTransaction(work);
        units.forEach(ManagedUnit::forgetRows);
    }

    /** Joins the current transaction and sees what it has changed, or else commits one of its own. */
    public <T> T inTransaction(Queries.Work<T> work) {
        if (transactions.current() == null) {
            return transactions.inNew(() -> connected(work));
        } else if (!transactions.isDoomed()) {
            units.stream()
                    .filter(ManagedUnit::isJta)
                    .forEach(unit -> unit.transactional().flush());
        }
        try {
            return connected(work);
        } catch (Problem problem) {
            transactions.setRollbackOnly(); // It may have written half of its rows.
            throw problem;
        }
    }

    /** Commits a transaction without XA, unless there is a current one. Says whether it did. */
    public boolean commitLocally(Queries.Work<?> work) {
        return transactions.current() == null
                && connected(false, connection -> {
                    connection.setAutoCommit(false);
                    work.on(connection);
                    connection.commit();
                    return true;
                });
    }

    public <T> T connected(Queries.Work<T> work) {
        return connected(true, work);
    }

    private <T> T connected(boolean transactional, Queries.Work<T> work) {
        try (Connection connection = database.dataSource(transactional).getConnection()) {
            return work.on(connection);
        } catch (SQLException e) {
            throw new Problem(place, database + " failed: " + e.getMessage(), e);
        }
    }
}
