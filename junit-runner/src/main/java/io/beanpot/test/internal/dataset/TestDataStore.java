package io.beanpot.test.internal.dataset;

import static java.util.stream.Collectors.toSet;

import io.beanpot.internal.entry.testing.ContainerUnderTest;
import io.beanpot.internal.entry.testing.TestDatabase;
import io.beanpot.internal.support.file.SourceFile;
import io.beanpot.internal.support.mapping.IdSource;
import io.beanpot.internal.support.mapping.MappedAttribute;
import io.beanpot.internal.support.sql.Queries;
import io.beanpot.internal.support.sql.Sequences;
import io.beanpot.test.data.Strategy;
import io.beanpot.test.internal.datafile.DataFiles;
import io.beanpot.test.internal.datafile.Location;
import io.beanpot.test.internal.schema.Schema;
import io.beanpot.test.internal.schema.Table;
import io.beanpot.test.internal.schema.TableOutline;
import io.beanpot.test.internal.script.Dialect;
import io.beanpot.test.internal.script.Scripts;
import io.beanpot.test.internal.values.JdbcValues;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Types;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Loads, compares and exports the test data of one database. Each call joins the current transaction, or else commits one of
 * its own.
 */
public record TestDataStore(ContainerUnderTest underTest, TestDatabase database) {

    /** Starts the database's persistence units, which may be what gives it its tables. */
    public TestDataStore(ContainerUnderTest underTest, String dataSource, String place) {
        this(underTest, underTest.database(dataSource, place));
    }

    public void load(List<Location> files, Strategy strategy) {
        if (strategy == Strategy.CLEAN_INSERT) {
            database.requireClearable();
        }
        write(connection -> {
            DataSession session = session(connection);
            DataSetRows rows = new DataSetRows(files, session, DataSetRows.Use.WRITE, (table, column) -> false);
            new IdGenerators(new Sequences(connection)).makeRoomFor(rows);
            new DataSetLoader(session, rows, strategy).load();
            return rows.tables();
        });
    }

    public void run(List<SourceFile> files) {
        Scripts scripts = new Scripts(
                files.stream()
                        .map(file -> file.withLegacy(underTest.legacyEncoding()))
                        .toList(),
                Dialect.of(database));
        boolean local = scripts.preferLocalTransaction()
                && database.commitLocally(connection -> {
                    scripts.execute(connection);
                    return true;
                });
        write(connection -> {
            if (!local) {
                scripts.execute(connection);
            }
            Schema schema = schemaOf(connection);
            return scripts.filledTables()
                    .flatMap(table -> schema.find(table).stream())
                    .collect(toSet());
        });
    }

    public void verify(List<Location> files, List<String> ignored, boolean exact) {
        database.inTransaction(connection -> {
            Comparison.verify(session(connection), files, ignored, exact);
            return true;
        });
    }

    public void export(ExportSelection selection, Path target) {
        DataFiles.write(
                database.inTransaction(
                        connection -> new Exporter(session(connection), database.place()).collect(selection)),
                target);
    }

    /** What a table is like, if there is one. */
    public Optional<TableOutline> outlineOf(String table) {
        return database.connected(connection -> {
            Schema schema = schemaOf(connection);
            return schema.find(table).map(found -> TableOutline.of(found, schema));
        });
    }

    /** @param work gives the tables that it has added rows to */
    private void write(Queries.Work<Set<Table>> work) {
        List<IdSource> sources = database.idSources();
        database.write(connection -> {
            Set<Table> written = work.on(connection);
            new IdGenerators(new Sequences(connection)).movePast(written, sources);
            return written;
        });
    }

    private DataSession session(Connection connection) throws SQLException {
        ZonedDateTime now = underTest.container().clock().instant().atZone(ZoneId.systemDefault());
        return new DataSession(
                connection, schemaOf(connection), new JdbcValues(database.vendor()), now, underTest.legacyEncoding());
    }

    private Schema schemaOf(Connection connection) throws SQLException {
        return new Schema(
                connection,
                (table, column) -> database.entities()
                        .flatMap(entity -> entity.attributes().stream())
                        .flatMap(MappedAttribute::allColumns)
                        .anyMatch(mapped -> (mapped.sqlType() == Types.CLOB || mapped.sqlType() == Types.NCLOB)
                                && table.is(mapped.table())
                                && mapped.isNamed(column)));
    }
}
