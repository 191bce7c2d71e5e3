package io.beanpot.internal.subsystem.persistence;

import io.beanpot.internal.subsystem.jdbc.Database;
import java.sql.SQLException;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.hibernate.cfg.AvailableSettings;
import org.hibernate.tool.schema.Action;

/** Decides what Hibernate does to a database's schema when a unit starts. */
final class SchemaGeneration {
    private static final String LEGACY_ACTION = "javax.persistence.schema-generation.database.action";
    private static final List<String> ACTION_KEYS =
            List.of(AvailableSettings.JAKARTA_HBM2DDL_DATABASE_ACTION, LEGACY_ACTION, AvailableSettings.HBM2DDL_AUTO);

    private SchemaGeneration() {}

    /**
     * @param properties the unit's, which are changed to say what is decided
     * @param configured what Beanpot's configuration sets for all units, which is taken as it is
     */
    static void decide(Map<String, String> properties, Map<String, String> configured, Database database)
            throws SQLException {
        Action action = askedFor(configured).orElse(null);
        if (action == null) {
            action = askedFor(properties).orElse(Action.NONE);
            if (database.needsSchema() && (action == Action.NONE || action == Action.VALIDATE)) {
                action = database.isEmpty() ? Action.CREATE_ONLY : Action.UPDATE;
                // Nobody asked for the rows of an import.sql, which may be meant for another unit.
                properties.putIfAbsent(AvailableSettings.HBM2DDL_SKIP_DEFAULT_IMPORT_FILE, "true");
            } else if ((database.isLeftAlone() || database.isMigrated()) && action != Action.VALIDATE) {
                action = Action.NONE;
            } else if (action == Action.CREATE_ONLY && !database.isInMemory() && !database.isEmpty()) {
                action = Action.UPDATE; // A server only warns of the tables that an earlier start has left.
            }
        }
        if (EnumSet.of(Action.CREATE, Action.CREATE_DROP, Action.DROP, Action.TRUNCATE)
                .contains(action)) {
            database.protect();
        }
        properties.keySet().removeAll(ACTION_KEYS);
        properties.put(AvailableSettings.JAKARTA_HBM2DDL_DATABASE_ACTION, action.name());
        properties.putIfAbsent(AvailableSettings.HBM2DDL_HALT_ON_ERROR, "true");
    }

    /** Makes a unit create the schemas that an administrator would have, and says whether this set the property. */
    static boolean addSchemas(Map<String, String> properties, Database database) throws SQLException {
        return database.needsSchema()
                && properties.putIfAbsent(AvailableSettings.JAKARTA_HBM2DDL_CREATE_SCHEMAS, "true") == null;
    }

    private static Optional<Action> askedFor(Map<String, String> properties) {
        Function<String, Optional<String>> property =
                key -> Optional.ofNullable(properties.get(key)).map(String::strip);
        return property.apply(AvailableSettings.JAKARTA_HBM2DDL_DATABASE_ACTION)
                .or(() -> property.apply(LEGACY_ACTION))
                .map(Action::interpretJpaSetting)
                .or(() -> property.apply(AvailableSettings.HBM2DDL_AUTO).map(Action::interpretHbm2ddlSetting))
                .or(() -> property.apply("eclipselink.ddl-generation")
                        .map(value -> value.startsWith("drop")
                                ? Action.CREATE
                                : value.startsWith("create") ? Action.UPDATE : Action.NONE))
                .or(() -> property.apply("openjpa.jdbc.SynchronizeMappings")
                        .map(value -> value.contains("drop") || value.contains("deleteTableContents")
                                ? Action.CREATE
                                : value.startsWith("buildSchema") ? Action.UPDATE : Action.NONE));
    }
}
