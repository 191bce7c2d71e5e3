package io.beanpot.internal.subsystem.persistence.provider;

import io.beanpot.internal.core.config.KeyFamily;
import io.beanpot.internal.subsystem.jdbc.SqlFailure;
import io.beanpot.internal.support.problem.Problem;
import io.beanpot.internal.support.problem.Secrets;
import io.beanpot.internal.support.proxy.Proxies;
import io.beanpot.internal.support.sql.Queries;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Watches the statements with which a provider generates a unit's schema and runs its scripts. One that fails stops the start,
 * except for the harmless ones that applications have, since a server only logs them.
 */
public final class SchemaStatements {
    private static final System.Logger LOG = System.getLogger(SchemaStatements.class.getName());

    /** Hibernate's key, which Beanpot reads for each provider. */
    private static final String HALT_ON_ERROR = "hibernate.hbm2ddl.halt_on_error";

    public static final String WAY_OUT = "To pass over such statements, as servers do, set "
            + KeyFamily.PERSISTENCE_PROPERTY.key(HALT_ON_ERROR) + " = false.";

    private static final Pattern REMOVAL =
            Pattern.compile("(?is)\\s*(drop|delete|truncate|alter\\s+table\\s.*\\sdrop)\\s.*");
    private static final Pattern CREATION_IN_SCHEMA = Pattern.compile(
            "(?i)\\s*create\\s+(?:table|sequence|type|domain|view)\\s+(?:if not exists\\s+)?(?:[^\\s.(]+\\.)?([^\\s.(]+)\\.[^\\s.(]+[\\s(]");

    private static final Pattern ROWS = Pattern.compile("(?is)\\s*(insert|merge)\\s.*");

    private static final Pattern SETVAL = Pattern.compile("(?is)\\s*select\\s+(pg_catalog\\.)?setval\\s*\\(.*");

    /** What differs between providers. */
    public interface Habits {
        /** Whether the provider expects that one of its own statements fails so. */
        boolean expects(String sql, SQLException failure);

        /** Whether the provider is to hear of each other failure of its own statements, as it knows which of them matter. */
        default boolean judgesFailures() {
            return false;
        }

        /** Corrects a statement before it runs. */
        default String correct(String sql) {
            return sql;
        }

        /** Whether the container has made schemas that a script may make too. */
        default boolean hasMadeSchemas() {
            return false;
        }

        /** Prepares for a second try of a script's statement that has missed a table, and says whether it did. */
        default boolean supplyMissing() {
            return false;
        }
    }

    private final UnitSetup unit;
    private final Habits habits;
    private final UnitScripts scripts;
    private final boolean halts;
    private final Set<String> addedSchemas = new HashSet<>();
    private boolean loadedRows;

    public SchemaStatements(UnitSetup unit, Map<String, String> properties, Habits habits) {
        this.unit = unit;
        this.habits = habits;
        this.scripts = new UnitScripts(properties, unit.namespace().loader());
        this.halts = Boolean.parseBoolean(
                properties.getOrDefault(HALT_ON_ERROR, "true").strip());
    }

    /** The connection, with this looking at each statement other than a query. */
    public Connection watch(Connection connection) {
        return Proxies.create(Connection.class, new WatchedConnection(connection, this, habits));
    }

    /** Keeps the unit's generators from giving the ids that its scripts have inserted. */
    public void moveGeneratorsPastLoadedIds(RunningUnit running) throws SQLException {
        if (loadedRows && unit.database().needsSchema()) {
            Set<String> tables = LoadedIds.moveGeneratorsPast(running, unit.database());
            if (!tables.isEmpty()) {
                unit.tolerate(
                        "its scripts insert ids into " + String.join(", ", tables)
                                + " that a generator will give again. Let the scripts restart the generators.",
                        "Beanpot moves them past those ids.");
            }
        }
    }

    /** Gives the statement's result, or nothing if its failure is passed over. */
    Optional<Object> run(String sql, Callable<@Nullable Object> statement) throws Exception {
        try {
            Object result = statement.call();
            loadedRows = loadedRows
                    || (ROWS.matcher(sql).matches() && scripts.sourceOf(sql).isPresent());
            return Optional.ofNullable(result);
        } catch (SQLException failure) {
            Optional<String> script = scripts.sourceOf(sql);
            if (SqlFailure.MISSING_OBJECT.is(failure)
                    && (script.isPresent() ? habits.supplyMissing() : addSchemaFor(sql))) {
                return run(sql, statement);
            } else if (!isTolerated(sql, script, failure)) {
                if (script.isEmpty() && habits.judgesFailures()) {
                    throw failure;
                }
                refuse(sql, script, Queries.withoutSecrets(failure, sql));
            }
            return Optional.empty();
        }
    }

    /** Makes the schema that an administrator would have, in a database that has none. Says whether it did. */
    private boolean addSchemaFor(String sql) throws SQLException {
        Matcher creation = CREATION_IN_SCHEMA.matcher(sql);
        if (!creation.lookingAt() || !unit.database().needsSchema() || !addedSchemas.add(creation.group(1))) {
            return false;
        }
        try (Connection connection = unit.database().dataSource(false).getConnection()) {
            Queries.execute(connection, "create schema if not exists " + creation.group(1));
        }
        return true;
    }

    private void refuse(String sql, Optional<String> script, SQLException failure) {
        String what =
                "the statement \"" + Secrets.ofStatement(sql).hide(sql.strip().replaceAll("\\s+", " ")) + "\""
                        + script.map(" of "::concat).orElse("") + " fails: " + Queries.reason(failure);
        if (halts) {
            throw new Problem(unit.place(), what + ". " + WAY_OUT, failure);
        }
        LOG.log(System.Logger.Level.WARNING, "{0}: {1}", unit.place(), what);
    }

    private boolean isTolerated(String sql, Optional<String> script, SQLException failure) {
        if (REMOVAL.matcher(sql).matches() && (SqlFailure.MISSING_OBJECT.is(failure) || isEmpty(failure))) {
            return skip(script, "drops what is not there. Write \"if exists\".");
        } else if (unit.database().isEmbeddedH2() && SETVAL.matcher(sql).matches()) {
            return skip(
                    script,
                    "calls setval, which H2 lacks. Both databases know \"alter sequence\" with \"restart with\".");
        } else if (script.equals(Optional.of("import.sql"))
                && unit.oneOfSeveral()
                && (SqlFailure.MISSING_OBJECT.is(failure) || SqlFailure.DUPLICATE_KEY.is(failure))) {
            return skip(
                    script,
                    "runs once for each unit, and has statements that are not this one's. Give each unit its own"
                            + " jakarta.persistence.sql-load-script-source.");
        } else if (SqlFailure.SCHEMA_EXISTS.is(failure)) {
            return script.isEmpty() || habits.hasMadeSchemas(); // Another unit in the same database may have made it.
        }
        return script.isEmpty() && habits.expects(sql, failure);
    }

    /** In an empty database even a drop in another vendor's syntax has nothing to do. */
    private boolean isEmpty(SQLException failure) {
        try {
            return unit.database().isEmpty();
        } catch (SQLException e) {
            failure.addSuppressed(e);
            return false;
        }
    }

    private boolean skip(Optional<String> script, String rule) {
        script.ifPresent(name -> unit.tolerate(name + " " + rule, "Those statements are skipped."));
        return true;
    }
}
