package io.beanpot.internal.subsystem.jdbc;

import static java.util.Objects.requireNonNull;

import io.beanpot.internal.support.sql.Queries;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.h2.engine.Mode;
import org.h2.engine.SessionLocal;
import org.h2.engine.Setting;
import org.h2.jdbc.JdbcConnection;
import org.h2.message.DbException;
import org.h2.mode.DefaultNullOrdering;
import org.h2.mvstore.db.MVTable;
import org.h2.schema.SchemaObject;
import org.h2.schema.Sequence;
import org.h2.table.Column;

/**
 * A snapshot of an H2 in this JVM's memory. It works below SQL, where no constraint or trigger is in the way, and where
 * the changed rows can be found without a look at the others.
 */
final class H2Snapshot implements DatabaseSnapshot {
    /** What changes in a schema's script without any DDL: row counts, statistics and the positions of sequences. */
    private static final Pattern INCIDENTAL =
            Pattern.compile("^--.*| SELECTIVITY \\d+| RESTART WITH -?\\d+| EXHAUSTED");

    /** The settings of the whole database that it does not store. */
    private record Switches(boolean referentialIntegrity, Mode mode, DefaultNullOrdering nullOrdering) {
        static Switches of(org.h2.engine.Database database) {
            return new Switches(
                    database.getReferentialIntegrity(), database.getMode(), database.getDefaultNullOrdering());
        }

        void applyTo(org.h2.engine.Database database) {
            database.setReferentialIntegrity(referentialIntegrity);
            database.setMode(mode);
            database.setDefaultNullOrdering(nullOrdering);
        }
    }

    /** A sequence that has given its last value keeps that as its next, and is marked as exhausted. */
    private record Position(long next, Sequence.Cycle cycle) {
        static Position of(Sequence sequence) {
            return new Position(sequence.getBaseValue(), sequence.getCycle());
        }
    }

    private final Connection connection;
    private final LongSupplier unusualStatements;
    private final SessionLocal session;
    private final org.h2.engine.Database database;
    private final List<String> schema;
    private final Switches switches;
    private final List<String> settings;
    private final Map<List<String>, H2Rows> rows = new HashMap<>();
    private final Map<List<String>, Position> positions = new HashMap<>();
    private List<Long> schemaVersion;

    /** The same by H2's own objects, which are those of {@link #schemaVersion}. */
    private final IdentityHashMap<MVTable, H2Rows> rowsByTable = new IdentityHashMap<>();

    private final IdentityHashMap<Sequence, Position> positionsBySequence = new IdentityHashMap<>();

    /** @param unusualStatements counts the application's statements that may be DDL */
    H2Snapshot(Connection connection, LongSupplier unusualStatements) throws SQLException {
        this.unusualStatements = unusualStatements;
        this.connection = connection;
        this.session = (SessionLocal) connection.unwrap(JdbcConnection.class).getSession();
        this.database = session.getDatabase();
        rollBackOtherSessions();
        this.schema = script();
        this.schemaVersion = schemaVersion();
        this.switches = Switches.of(database);
        this.settings = settings();
        tables().forEach(table -> rows.put(nameOf(table), new H2Rows(table, session)));
        sequences().forEach((name, sequence) -> positions.put(name, Position.of(sequence)));
        findObjects();
    }

    @Override
    public boolean isCurrent() {
        return schemaVersion.equals(schemaVersion())
                && switches.equals(Switches.of(database))
                && settings.equals(settings())
                && rowsByTable.entrySet().stream()
                        .allMatch(rows -> rows.getValue().areIn(rows.getKey()))
                && positionsBySequence.entrySet().stream()
                        .allMatch(position -> position.getValue().equals(Position.of(position.getKey())));
    }

    @Override
    public void restore() throws SQLException {
        rollBackOtherSessions();
        switches.applyTo(database);
        if (!settings.equals(settings())) {
            throw new SQLException("a SET statement has changed the whole database, which now has " + settings());
        }
        if (!schemaVersion.equals(schemaVersion())) {
            if (!essenceOf(script()).equals(essenceOf(schema))) {
                new H2Script(connection, schema).rebuild();
            }
            findObjects();
            schemaVersion = schemaVersion();
        }
        session.lock();
        try {
            rowsByTable.forEach((table, kept) -> kept.putBack(table));
        } catch (DbException e) {
            session.rollback();
            throw e.getSQLException();
        } finally {
            session.unlock();
        }
        positionsBySequence.forEach((sequence, position) -> {
            if (!Position.of(sequence).equals(position)) {
                sequence.modify(position.next(), null, null, null, null, position.cycle(), null);
            }
        });
    }

    private void rollBackOtherSessions() {
        for (SessionLocal other : database.getSessions(false)) {
            other.lock();
            try {
                if (other.hasPendingTransaction()) {
                    other.rollback();
                }
            } finally {
                other.unlock();
            }
        }
    }

    /** H2's own count misses some changes, such as a new default, and before 2.4 all that is created. */
    private List<Long> schemaVersion() {
        long objects = (long) database.getAllUsersAndRoles().size()
                + database.getAllComments().size();
        for (org.h2.schema.Schema owner : database.getAllSchemasNoMeta()) {
            objects += owner.getId() < 0 ? 0 : 1 + owner.getAll(null).size();
        }
        return List.of(database.getModificationMetaId(), objects, unusualStatements.getAsLong());
    }

    /** Those that the database stores, such as its collation. Each new connection sets those of its URL again. */
    private List<String> settings() {
        return database.getAllSettings().stream()
                .map(Setting::getCreateSQL)
                .sorted()
                .toList();
    }

    private List<String> script() throws SQLException {
        return Queries.column(connection, "script nodata nopasswords nosettings");
    }

    private static List<String> essenceOf(List<String> script) {
        return script.stream()
                .map(line -> INCIDENTAL.matcher(line).replaceAll(""))
                .sorted()
                .toList();
    }

    private Stream<MVTable> tables() {
        return database.getAllSchemasNoMeta().stream()
                .filter(owner -> owner.getId() >= 0)
                .flatMap(owner -> owner.getAllTablesAndViews(null).stream())
                .filter(MVTable.class::isInstance)
                .map(MVTable.class::cast);
    }

    /** An identity goes by its column, as its sequence gets a new name whenever its table is made again. */
    private Map<List<String>, Sequence> sequences() {
        Map<List<String>, Sequence> sequences = new HashMap<>();
        database.getAllSchemasNoMeta().stream()
                .flatMap(owner -> owner.getAllSequences().stream())
                .filter(sequence -> !sequence.getBelongsToTable())
                .forEach(sequence -> sequences.put(nameOf(sequence), sequence));
        tables().forEach(table -> {
            for (Column column : table.getColumns()) {
                if (column.getSequence() != null) {
                    sequences.put(
                            List.of(table.getSchema().getName(), table.getName(), column.getName()),
                            column.getSequence());
                }
            }
        });
        return sequences;
    }

    private void findObjects() {
        rowsByTable.clear();
        tables().forEach(table -> rowsByTable.put(table, requireNonNull(rows.get(nameOf(table)))));
        positionsBySequence.clear();
        sequences().forEach((name, sequence) -> positionsBySequence.put(sequence, requireNonNull(positions.get(name))));
    }

    private static List<String> nameOf(SchemaObject object) {
        return List.of(object.getSchema().getName(), object.getName());
    }
}
