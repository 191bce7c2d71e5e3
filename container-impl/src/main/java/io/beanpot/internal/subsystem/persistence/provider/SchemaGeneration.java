package io.beanpot.internal.subsystem.persistence.provider;

import io.beanpot.internal.subsystem.jdbc.Database;
import java.sql.SQLException;
import java.util.HashMap;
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

    public static final String ECLIPSE_LINK_ACTION = "eclipselink.ddl-generation";

    /** Hibernate takes the first that a unit has, and knows the standard one in both namespaces in each edition. */
    private static final List<Map.Entry<String, Function<String, SchemaAction>>> KEYS = List.of(
            Map.entry("jakarta" + ".persistence.schema-generation.database.action", SchemaAction::ofStandard),
            Map.entry("javax.persistence.schema-generation.database.action", SchemaAction::ofStandard),
            Map.entry("hibernate.hbm2ddl.auto", SchemaAction::ofHibernate),
            Map.entry(ECLIPSE_LINK_ACTION, SchemaAction::ofEclipseLink),
            Map.entry("openjpa.jdbc.SynchronizeMappings", SchemaAction::ofOpenJpa));

    /**
     * Takes what Beanpot's configuration asks for as it is, and adapts what the unit asks for to the database.
     *
     * @param properties the unit's, from which those that ask for an action are removed
     * @param provider how the keys of the provider that runs it begin
     */
    public static SchemaGeneration decide(Map<String, String> properties, UnitSetup setup, String provider)
            throws SQLException {
        Optional<SchemaAction> configured = askedFor(setup.configured());
        SchemaGeneration decided = configured.isPresent()
                ? new SchemaGeneration(configured.get(), false)
                : adapt(
                        askedFor(readBy(provider, properties, setup.database())).orElse(SchemaAction.NONE),
                        setup.database());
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

    /**
     * The properties that count. Hibernate stands in for other providers, and so follows theirs too. A provider that runs its own
     * unit must drop no more than it would on the server, where its own key wins and another's means nothing.
     */
    private static Map<String, String> readBy(String provider, Map<String, String> properties, Database database)
            throws SQLException {
        Map<String, String> read = new HashMap<>(properties);
        if (read.getOrDefault(ECLIPSE_LINK_ACTION + ".output-mode", "").strip().equalsIgnoreCase("sql-script")) {
            read.replace(ECLIPSE_LINK_ACTION, "none"); // It only writes files.
        }
        if (!provider.equals("hibernate.")) {
            boolean hasOwn =
                    KEYS.stream().anyMatch(key -> key.getKey().startsWith(provider) && read.containsKey(key.getKey()));
            if (hasOwn || !database.needsSchema()) {
                read.keySet().removeIf(key -> hasOwn ? !key.startsWith(provider) : !key.equals(ACTION));
            }
        }
        return read;
    }

    private static Optional<SchemaAction> askedFor(Map<String, String> properties) {
        return KEYS.stream()
                .flatMap(key -> Stream.ofNullable(properties.get(key.getKey()))
                        .map(String::strip)
                        .map(key.getValue()))
                .findFirst();
    }
}
