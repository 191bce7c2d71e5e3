package io.beanpot.internal.subsystem.persistence.hibernate;

import io.beanpot.internal.application.model.PersistenceUnitDefinition;
import io.beanpot.internal.subsystem.jdbc.Database;
import io.beanpot.internal.subsystem.persistence.provider.UnitProperties;
import io.beanpot.internal.subsystem.persistence.provider.UnitSetup;
import io.beanpot.internal.support.sql.Vendor;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hibernate.cfg.AvailableSettings;

/** Adapts a unit's properties to the database and the cache that Hibernate finds here. */
final class HibernateProperties {
    private static final Pattern DIALECT = Pattern.compile(
            "hibernate\\.(dialect|boot\\.allow_jdbc_metadata_access|temp\\.use_jdbc_metadata_defaults)|(jakarta|javax)\\.persistence\\.database-.*");

    private final UnitProperties unit;
    private final Map<String, String> properties;
    private final ClassLoader loader;

    private HibernateProperties(UnitSetup setup) {
        this.unit = new UnitProperties(setup, "org.hibernate.");
        this.properties = unit.values();
        this.loader = setup.namespace().loader();
    }

    static Map<String, String> of(UnitSetup setup) {
        HibernateProperties own = new HibernateProperties(setup);
        own.chooseDialect(setup.database());
        own.dropMissingCache();
        own.dropMissingQueryTranslator();
        return own.unit.finish("Hibernate");
    }

    static boolean isForAnotherProvider(PersistenceUnitDefinition unit) {
        return unit.provider()
                .map(provider -> !provider.startsWith("org.hibernate."))
                .orElseGet(() ->
                        unit.properties().keySet().stream().anyMatch(key -> key.matches("(eclipselink|openjpa)\\..*")));
    }

    private void chooseDialect(Database database) {
        if (!dialectSuits(database)) {
            unit.drop(DIALECT);
        } else if (properties.getOrDefault(AvailableSettings.DIALECT, "").startsWith("org.hibernate.dialect.")) {
            // Hibernate finds it by itself, and warns if told.
            properties.keySet().removeIf(DIALECT.asMatchPredicate());
        }
        HibernateGeneration.dialectFor(database)
                .ifPresent(dialect -> properties.putIfAbsent(AvailableSettings.DIALECT, dialect.getName()));
    }

    private boolean dialectSuits(Database database) {
        String dialect = properties.get(AvailableSettings.DIALECT);
        if (dialect == null) {
            return UnitProperties.vendorOf(properties).equals(database.vendor());
        }
        return load(dialect.strip())
                .filter(type -> database.vendor().isEmpty()
                        || Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getSuperclass)
                                .anyMatch(ancestor ->
                                        Vendor.named(ancestor.getSimpleName()).equals(database.vendor())))
                .isPresent();
    }

    /** A server brings a second-level cache. Here there is one only if the application has it on its class path. */
    private void dropMissingCache() {
        String factory = properties
                .getOrDefault(AvailableSettings.CACHE_REGION_FACTORY, "")
                .strip();
        String needed = factory.contains(".") ? factory : "org.hibernate.cache.jcache.ConfigSettings";
        if (load(needed).isEmpty()) {
            properties
                    .entrySet()
                    .removeIf(entry -> entry.getKey().startsWith("hibernate.cache.use_")
                            && entry.getValue().strip().equals("false"));
            unit.drop(Pattern.compile(
                    "hibernate\\.cache\\.(region\\.factory_class|use_second_level_cache|use_query_cache)"));
        }
    }

    /** Units for JBoss 5 name that of Hibernate 3, which has moved since. */
    private void dropMissingQueryTranslator() {
        String key = "hibernate.query.factory_class";
        String translator = properties.get(key);
        if (translator != null && load(translator.strip()).isEmpty()) {
            unit.drop(Pattern.compile(key, Pattern.LITERAL));
        }
    }

    private Optional<Class<?>> load(String className) {
        try {
            return Optional.of(Class.forName(className, false, loader));
        } catch (ClassNotFoundException | LinkageError absent) {
            return Optional.empty();
        }
    }
}
