package io.beanpot.internal.subsystem.persistence.provider;

import io.beanpot.internal.subsystem.jdbc.Database;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * What is to happen to a database's schema when a unit starts.
 *
 * @param unasked whether the unit gets tables only because nobody else would give this database any
 */
public record SchemaGeneration(SchemaAction action, boolean unasked) {
    public static final String ACTION = "jakarta.persistence.schema-generation.database.action";

    /** The first that a unit has counts. */
    private static final List<Map.Entry<String, Function<String, SchemaAction>>> KEYS = List.of(
            Map.entry(ACTION, SchemaAction::ofStandard),
            Map.entry("javax.persistence.schema-generation.database.action", SchemaAction::ofStandard),
            Map.entry("hibernate.hbm2ddl.auto", SchemaAction::ofHibernate),
            Map.entry("eclipselink.ddl-generation", SchemaAction::ofEclipseLink),
            Map.entry("openjpa.jdbc.SynchronizeMappings", SchemaAction::ofOpenJpa));

    /**
     * Takes what Beanpot's configuration asks for as it is, and adapts what the unit asks for to the database.
     *
     * @param properties the unit's, from which those that ask for an action are removed
     */
    public static SchemaGeneration decide(Map<String, String> properties, UnitSetup setup) throws SQLException {
        Optional<SchemaAction> configured = askedFor(setup.configured());
        SchemaGeneration decided = configured.isPresent()
                ? new SchemaGeneration(configured.get(), false)
                : adapt(askedFor(properties).orElse(SchemaAction.NONE), setup.database());
        if (decided.action.deletesRows()) {
            setup.database().protect();
        }
        KEYS.forEach(key -> properties.remove(key.getKey()));
        return decided;
    }

    private static SchemaGeneration adapt(SchemaAction asked, Database database) throws SQLException {
        if (database.needsSchema() && (asked == SchemaAction.NONE || asked == SchemaAction.VALIDATE)) {
            return new SchemaGeneration(database.isEmpty() ? SchemaAction.CREATE_ONLY : SchemaAction.UPDATE, true);
        } else if ((database.isLeftAlone() || database.isMigrated()) && asked != SchemaAction.VALIDATE) {
            return new SchemaGeneration(SchemaAction.NONE, false);
        }
        // A server only warns of the tables that an earlier start has left.
        boolean hasTables = asked == SchemaAction.CREATE_ONLY && !database.isInMemory() && !database.isEmpty();
        return new SchemaGeneration(hasTables ? SchemaAction.UPDATE : asked, false);
    }

    private static Optional<SchemaAction> askedFor(Map<String, String> properties) {
        return KEYS.stream()
                .flatMap(key -> Stream.ofNullable(properties.get(key.getKey()))
                        .map(String::strip)
                        .map(key.getValue()))
                .findFirst();
    }
}
