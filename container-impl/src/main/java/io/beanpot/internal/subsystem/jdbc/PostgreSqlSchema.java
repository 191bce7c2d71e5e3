package io.beanpot.internal.subsystem.jdbc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.beanpot.internal.support.file.SourceFile;
import io.beanpot.internal.support.sql.Queries;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The definitions that a PostgreSQL database is meant to have, and the way back to them: whatever differs is dropped,
 * and whatever is missing then is created. All of it happens in the caller's transaction.
 */
final class PostgreSqlSchema {
    /** Definitions of a lower phase are created before the rows. */
    private static final int ROWS = 50;

    /** One change leads to another, as a dropped type takes its columns along, but not for long. */
    private static final int MOST_ROUNDS = 6;

    /** The query for the present definitions, which needs an empty search path. */
    static final String DEFINITIONS = SourceFile.read(
                    requireNonNull(PostgreSqlSchema.class.getResource("postgresql-definitions.sql")))
            .text(UTF_8);

    private static final String FINGERPRINT = Stream.of(
                    "namespace oid >= 0",
                    "class oid >= 16384",
                    "attribute attrelid >= 16384 and attnum > 0",
                    "type oid >= 16384",
                    "proc oid >= 16384",
                    "constraint oid >= 16384",
                    "rewrite oid >= 16384",
                    "description objoid >= 16384",
                    "depend refclassid = 'pg_namespace'::regclass",
                    "enum true",
                    "default_acl true",
                    "index indexrelid >= 16384",
                    "sequence true",
                    "trigger true",
                    "policy true",
                    "extension true")
            .map(catalog -> catalog.split(" ", 2))
            .map(catalog -> "(select concat(count(*), ' ', sum(xmin::text::bigint)) from pg_catalog.pg_%s where %s)"
                    .formatted(catalog[0], catalog[1]))
            .collect(Collectors.joining(", ", "select concat_ws(' ', ", ")"));

    /** @param creation empty if it cannot be made by itself */
    record Definition(int phase, String name, String creation, String removal) {
        static Definition of(List<String> row) {
            return new Definition(Integer.parseInt(row.get(0)), row.get(1), row.get(2), row.get(3));
        }
    }

    private final Connection connection;
    private final Map<String, Definition> wanted = new LinkedHashMap<>();

    /** The server words some definitions anew when it is given its own wording of them. */
    private final Set<Definition> equivalents = new HashSet<>();

    private final Map<String, String> failures = new HashMap<>();

    PostgreSqlSchema(Connection connection, List<Definition> definitions) {
        this.connection = connection;
        definitions.forEach(definition -> wanted.put(definition.name(), definition));
        equivalents.addAll(definitions);
    }

    /** Changes whenever a definition does, and sometimes otherwise. Far quicker to get than they are. */
    String fingerprint() throws SQLException {
        return Queries.rowsOfPrepared(connection, FINGERPRINT).get(0).get(0);
    }

    /** Removes all that is new or changed, and creates what the rows need. */
    void prepareForRows() throws SQLException {
        failures.clear();
        converge(ROWS - 1);
    }

    /** Creates the rest, which the rows of a test might have violated. */
    void complete() throws SQLException {
        converge(Integer.MAX_VALUE);
    }

    /** What is not as it should be, in words. */
    List<String> differences() throws SQLException {
        List<Definition> present = present();
        return Stream.concat(
                        missingFrom(present).map(lost -> lost.name() + " is gone or changed" + whyNot(lost)),
                        present.stream()
                                .filter(definition -> !wanted.containsKey(definition.name()))
                                .map(added -> added.name() + " is new" + whyNot(added)))
                .toList();
    }

    private void converge(int lastPhase) throws SQLException {
        List<Definition> present = present();
        for (int round = 0; round < MOST_ROUNDS; round++) {
            List<Definition> before = present;
            // The gentlest changes first, since each may spare a table from being made anew.
            present = create(present, missing -> missing.creation().matches("(?is)create or replace .*"));
            present = remove(present, surplus -> !wanted.containsKey(surplus.name()));
            present = remove(present, changed -> !changed.creation().isEmpty());
            present = create(present, missing -> missing.phase() <= lastPhase);
            if (present.equals(before)) {
                return;
            }
        }
    }

    private List<Definition> create(List<Definition> present, Predicate<Definition> filter) throws SQLException {
        Set<String> made = runEach(missingFrom(present).filter(filter).toList(), Definition::creation);
        if (made.isEmpty()) {
            return present;
        }
        List<Definition> after = present();
        after.stream().filter(definition -> made.contains(definition.name())).forEach(equivalents::add);
        return after;
    }

    private List<Definition> remove(List<Definition> present, Predicate<Definition> filter) throws SQLException {
        List<Definition> surplus = present.stream()
                .filter(definition -> !equivalents.contains(definition))
                .filter(filter)
                .sorted(Comparator.comparingInt(Definition::phase).reversed())
                .toList();
        return runEach(surplus, Definition::removal).isEmpty() ? present : present();
    }

    /** One may need another first, so those that fail are tried again as long as any succeeds. */
    private Set<String> runEach(List<Definition> definitions, Function<Definition, String> statement)
            throws SQLException {
        Set<String> done = new HashSet<>();
        for (int known = -1; known < done.size(); ) {
            known = done.size();
            for (Definition definition : definitions) {
                String sql = statement.apply(definition);
                if (!sql.isEmpty() && !done.contains(definition.name()) && attempt(definition, sql)) {
                    done.add(definition.name());
                }
            }
        }
        return done;
    }

    private boolean attempt(Definition definition, String sql) throws SQLException {
        Savepoint before = connection.setSavepoint();
        try {
            Queries.execute(connection, sql);
            return true;
        } catch (SQLException e) {
            if (SqlFailure.LOCKED.is(e) || SqlFailure.CONNECTION_LOST.is(e)) {
                throw e;
            }
            connection.rollback(before);
            failures.put(definition.name(), String.valueOf(e.getMessage()).replaceFirst("(?s)\n.*", ""));
            return false;
        }
    }

    private Stream<Definition> missingFrom(List<Definition> present) {
        Set<String> intact = present.stream()
                .filter(equivalents::contains)
                .map(Definition::name)
                .collect(Collectors.toSet());
        return wanted.values().stream().filter(definition -> !intact.contains(definition.name()));
    }

    private String whyNot(Definition definition) {
        return failures.containsKey(definition.name()) ? " (" + failures.get(definition.name()) + ")" : "";
    }

    private List<Definition> present() throws SQLException {
        return PostgreSqlAdmin.withFullNames(connection, same -> Queries.rows(same, DEFINITIONS)).stream()
                .map(Definition::of)
                .toList();
    }
}
