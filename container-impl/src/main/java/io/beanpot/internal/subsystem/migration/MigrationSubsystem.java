package io.beanpot.internal.subsystem.migration;

import io.beanpot.internal.core.config.Configuration;
import io.beanpot.internal.core.config.KeyFamily;
import io.beanpot.internal.subsystem.Subsystem;
import io.beanpot.internal.subsystem.SubsystemContext;
import io.beanpot.internal.subsystem.Subsystems;
import io.beanpot.internal.subsystem.jdbc.Database;
import io.beanpot.internal.subsystem.persistence.PersistenceSubsystem;
import io.beanpot.internal.support.lang.OptionalLibrary;
import io.beanpot.internal.support.problem.Causes;
import io.beanpot.internal.support.problem.Problem;
import io.beanpot.internal.support.problem.Problems;
import io.beanpot.internal.support.problem.Secrets;
import io.beanpot.internal.support.sql.Vendor;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Gives each database the schema that its configured migrations describe. */
public final class MigrationSubsystem implements Subsystem {
    private static final OptionalLibrary FLYWAY =
            new OptionalLibrary("org.flywaydb.core.Flyway", "org.flywaydb:flyway-core");
    private static final OptionalLibrary FLYWAY_FOR_POSTGRESQL = new OptionalLibrary(
            "org.flywaydb.database.postgresql.PostgreSQLDatabaseType", "org.flywaydb:flyway-database-postgresql");
    private static final OptionalLibrary LIQUIBASE =
            new OptionalLibrary("liquibase.Liquibase", "org.liquibase:liquibase-core");

    private interface Tool<T> {
        void migrate(Database database, T scripts, Map<String, String> properties, String place) throws Exception;
    }

    private final Configuration configuration;
    private final Subsystems subsystems;
    private final ClassLoader loader;

    private MigrationSubsystem(SubsystemContext context) {
        this.configuration = context.core().configuration();
        this.subsystems = context.subsystems();
        this.loader = context.namespaces().root().loader();
    }

    public static Optional<Subsystem> ifConfigured(SubsystemContext context) {
        Configuration keys = context.core().configuration();
        return keys.get(KeyFamily.MIGRATION_FLYWAY).isEmpty()
                        && keys.get(KeyFamily.MIGRATION_LIQUIBASE).isEmpty()
                ? Optional.empty()
                : Optional.of(new MigrationSubsystem(context));
    }

    @Override
    public void deploy(DeployPhase phase, Problems problems) {
        if (phase == DeployPhase.OPEN) {
            runAll(KeyFamily.MIGRATION_FLYWAY, this::flyway, problems);
            runAll(KeyFamily.MIGRATION_LIQUIBASE, this::liquibase, problems);
            problems.throwIfAny(); // No unit is to start on half a schema.
        }
    }

    private void flyway(Database database, List<String> locations, Map<String, String> properties, String place) {
        FLYWAY.require(place);
        if (database.vendor().equals(Optional.of(Vendor.POSTGRESQL))) {
            FLYWAY_FOR_POSTGRESQL.require(place);
        }
        FlywayMigration.run(database.dataSource(false), locations, properties, loader);
    }

    private void liquibase(Database database, String changeLog, Map<String, String> properties, String place)
            throws Exception {
        LIQUIBASE.require(place);
        LiquibaseMigration.run(database.dataSource(false), changeLog, properties, loader);
    }

    private <T> void runAll(KeyFamily<T> family, Tool<T> tool, Problems problems) {
        configuration.get(family).forEach((name, scripts) -> {
            String place = configuration.placeOf(family.key(name));
            try {
                Database database = subsystems.get(PersistenceSubsystem.class).database(name, place);
                database.markMigrated();
                tool.migrate(database, scripts, configuration.get(KeyFamily.MIGRATION_PROPERTY.within(name)), place);
            } catch (Problem problem) {
                problems.add(problem);
            } catch (Exception e) {
                Secrets secrets = Secrets.ofStatement(Causes.summary(e)); // The tools quote the statement that failed.
                problems.add(new Problem(
                        place, "the migration failed: " + secrets.hide(Causes.summary(e)), secrets.safeCause(e)));
            }
        });
    }
}
