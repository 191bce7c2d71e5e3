package io.beanpot.internal.jdbc;

import static java.util.Objects.requireNonNull;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.h2.engine.SessionLocal;
import org.h2.jdbc.JdbcConnection;
import org.h2.message.DbException;
import org.h2.mvstore.db.MVTable;
import org.h2.schema.SchemaObject;
import org.h2.schema.Sequence;
import org.h2.table.Column;

/**
 * A snapshot of an H2 in this JVM's memory. It works below SQL, where no constraint or trigger is in the way, and where
 * the changed rows can be found without a look at the others.
 */
final class H2Snapshot implements Snapshot {
    /** What changes in a schema's script without any DDL: row counts, statistics and the positions of sequences. */
    private static final Pattern INCIDENTAL =
            Pattern.compile("^--.*| SELECTIVITY \\d+| RESTART WITH -?\\d+| EXHAUSTED");

    private final Connection connection;
    private final SessionLocal session;
    private final org.h2.engine.Database database;
    private final List<String> schema;
    private final boolean referentialIntegrity;
    private final Map<List<String>, H2Rows> rows = new HashMap<>();
    private final Map<List<String>, Long> positions = new HashMap<>();
    private long schemaVersion;

    H2Snapshot(Connection connection) throws SQLException {
        this.connection = connection;
        this.session = (SessionLocal) connection.unwrap(JdbcConnection.class).getSession();
        this.database = session.getDatabase();
        rollBackOtherSessions();
        this.schema = script();
        this.schemaVersion = database.getModificationMetaId();
        this.referentialIntegrity = database.getReferentialIntegrity();
        tables().forEach(table -> rows.put(nameOf(table), new H2Rows(table, session)));
        sequences().forEach((name, sequence) -> positions.put(name, sequence.getBaseValue()));
    }

    @Override
    public boolean isCurrent() {
        return schemaVersion == database.getModificationMetaId()
                && tables().allMatch(table -> rowsOf(table).areIn(table))
                && sequences().entrySet().stream()
                        .allMatch(entry -> entry.getValue().getBaseValue() == positionOf(entry.getKey()));
    }

    @Override
    public void restore() throws SQLException {
        rollBackOtherSessions();
        if (schemaVersion != database.getModificationMetaId()
                && !essenceOf(script()).equals(essenceOf(schema))) {
            rebuild();
        }
        schemaVersion = database.getModificationMetaId();
        database.setReferentialIntegrity(referentialIntegrity);
        session.lock();
        try {
            tables().forEach(table -> rowsOf(table).putBack(table));
        } catch (DbException e) {
            session.rollback();
            throw e.getSQLException();
        } finally {
            session.unlock();
        }
        sequences().forEach((name, sequence) -> {
            if (sequence.getBaseValue() != positionOf(name)) {
                sequence.modify(positionOf(name), null, null, null, null, null, null);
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

    private void rebuild() throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute("drop all objects");
            for (String definition : schema) {
                statement.execute(definition);
            }
        }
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

    private H2Rows rowsOf(MVTable table) {
        return requireNonNull(rows.get(nameOf(table)));
    }

    private long positionOf(List<String> sequence) {
        return requireNonNull(positions.get(sequence));
    }

    private static List<String> nameOf(SchemaObject object) {
        return List.of(object.getSchema().getName(), object.getName());
    }
}
