package io.beanpot.internal.subsystem.migration;

import static java.util.stream.Collectors.toMap;

import java.util.List;
import java.util.Map;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;

/** All use of Flyway. */
final class FlywayMigration {
    private FlywayMigration() {}

    static void run(DataSource source, List<String> locations, Map<String, String> properties, ClassLoader loader) {
        Flyway.configure(loader)
                .dataSource(source)
                .locations(locations.toArray(String[]::new))
                .failOnMissingLocations(true)
                .validateMigrationNaming(true)
                .configuration(properties.entrySet().stream()
                        .collect(toMap(entry -> "flyway." + entry.getKey(), Map.Entry::getValue)))
                .load()
                .migrate();
    }
}
