package io.beanpot.internal.subsystem.migration;

import io.beanpot.internal.core.config.Configuration;
import io.beanpot.internal.core.config.Family;
import io.beanpot.internal.subsystem.jdbc.Database;
import io.beanpot.internal.subsystem.jdbc.Vendor;
import io.beanpot.internal.support.lang.OptionalLibrary;
import io.beanpot.internal.support.problem.Causes;
import io.beanpot.internal.support.problem.Problem;
import io.beanpot.internal.support.problem.Problems;
import io.beanpot.internal.support.problem.Secrets;
import java.util.Map;
import java.util.Optional;

/** Gives each database the schema that its configured migrations describe. */
public final class Migrations {
    private static final OptionalLibrary FLYWAY =
            new OptionalLibrary("org.flywaydb.core.Flyway", "org.flywaydb:flyway-core");
    private static final OptionalLibrary FLYWAY_FOR_POSTGRESQL = new OptionalLibrary(
            "org.flywaydb.database.postgresql.PostgreSQLDatabaseType", "org.flywaydb:flyway-database-postgresql");
    private static final OptionalLibrary LIQUIBASE =
            new OptionalLibrary("liquibase.Liquibase", "org.liquibase:liquibase-core");

    /** Finds a database by the name in a key. */
    public interface Finder {
        Database find(String name, String place);
    }

    private interface Tool {
        void migrate(Database database, Map<String, String> properties, String place) throws Exception;
    }

    private final Configuration configuration;
    private final Finder databases;
    private final Problems problems;

    private Migrations(Configuration configuration, Finder databases, Problems problems) {
        this.configuration = configuration;
        this.databases = databases;
        this.problems = problems;
    }

    public static void run(Configuration configuration, Finder databases, ClassLoader loader, Problems problems) {
        Migrations migrations = new Migrations(configuration, databases, problems);
        configuration
                .get(Family.MIGRATION_FLYWAY)
                .forEach((name, locations) ->
                        migrations.run(Family.MIGRATION_FLYWAY, name, (database, properties, place) -> {
                            FLYWAY.require(place);
                            if (database.vendor().equals(Optional.of(Vendor.POSTGRESQL))) {
                                FLYWAY_FOR_POSTGRESQL.require(place);
                            }
                            FlywayMigration.run(database.dataSource(false), locations, properties, loader);
                        }));
        configuration
                .get(Family.MIGRATION_LIQUIBASE)
                .forEach((name, changeLog) ->
                        migrations.run(Family.MIGRATION_LIQUIBASE, name, (database, properties, place) -> {
                            LIQUIBASE.require(place);
                            LiquibaseMigration.run(database.dataSource(false), changeLog, properties, loader);
                        }));
    }

    private void run(Family<?> family, String name, Tool tool) {
        String place = configuration.placeOf(family.key(name));
        try {
            Database database = databases.find(name, place);
            database.markMigrated();
            tool.migrate(database, configuration.get(Family.MIGRATION_PROPERTY.within(name)), place);
        } catch (Problem problem) {
            problems.add(problem);
        } catch (Exception e) {
            Secrets secrets = Secrets.ofStatement(Causes.summary(e)); // The tools quote the statement that failed.
            problems.add(new Problem(
                    place, "the migration failed: " + secrets.hide(Causes.summary(e)), secrets.safeCause(e)));
        }
    }
}
