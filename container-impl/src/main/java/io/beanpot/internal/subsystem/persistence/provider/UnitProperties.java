package io.beanpot.internal.subsystem.persistence;

import io.beanpot.internal.application.model.PersistenceUnitDefinition;
import io.beanpot.internal.subsystem.jdbc.Database;
import io.beanpot.internal.support.sql.Vendor;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hibernate.cfg.AvailableSettings;

/** A unit's properties, less those that tie it to another provider, server or database than it finds here. */
final class UnitProperties {
    private static final System.Logger LOG = System.getLogger(UnitProperties.class.getName());

    /** The container connects, and has read these already. */
    private static final Pattern CONNECTION = Pattern.compile(
            "(jakarta|javax)\\.persistence\\.jdbc\\..*|hibernate\\.(connection\\.(url|username|password|driver_class|pool_size|provider_class|datasource)|(c3p0|hikari|agroal)\\..*)");

    private static final Pattern TRANSACTIONS = Pattern.compile(
            "hibernate\\.transaction\\.(jta\\.platform|manager_lookup_class|factory_class)|eclipselink\\.target-server|hibernate\\.session_factory_name");
    private static final Pattern DIALECT = Pattern.compile(
            "hibernate\\.(dialect|boot\\.allow_jdbc_metadata_access|temp\\.use_jdbc_metadata_defaults)|(jakarta|javax)\\.persistence\\.database-.*");

    private final Map<String, String> properties;
    private final ClassLoader loader;
    private final List<String> replaced = new ArrayList<>();

    private UnitProperties(Map<String, String> properties, ClassLoader loader) {
        this.properties = new TreeMap<>(properties);
        this.loader = loader;
    }

    static Map<String, String> of(PersistenceUnitDefinition unit, Database database, ClassLoader loader) {
        UnitProperties own = new UnitProperties(unit.properties(), loader);
        unit.provider()
                .filter(provider -> !provider.startsWith("org.hibernate."))
                .ifPresent(own.replaced::add);
        own.properties.keySet().removeIf(CONNECTION.asMatchPredicate());
        own.drop(TRANSACTIONS);
        if (!own.dialectSuits(database)) {
            own.drop(DIALECT);
        } else if (own.properties.getOrDefault(AvailableSettings.DIALECT, "").startsWith("org.hibernate.dialect.")) {
            // Hibernate finds it by itself, and warns if told.
            own.properties.keySet().removeIf(DIALECT.asMatchPredicate());
        }
        if (database.isH2AsPostgreSql()) {
            own.properties.putIfAbsent(AvailableSettings.DIALECT, H2AsPostgreSqlDialect.class.getName());
        }
        own.dropMissingCache();
        if (!own.replaced.isEmpty()) {
            LOG.log(
                    System.Logger.Level.INFO,
                    "The persistence unit {0} runs on Hibernate with Beanpot''s transactions and database, and so without {1}",
                    unit,
                    String.join(", ", own.replaced));
        }
        return own.properties;
    }

    /** The database that a unit's properties say it is written for. */
    static Optional<Vendor> vendorOf(Map<String, String> properties) {
        return Stream.of(
                        "hibernate.dialect",
                        "jakarta.persistence.database-product-name",
                        "eclipselink.target-database",
                        "openjpa.jdbc.DBDictionary")
                .flatMap(key -> Vendor.named(properties.getOrDefault(key, "").replace(" ", "")).stream())
                .findFirst();
    }

    static boolean isForAnotherProvider(PersistenceUnitDefinition unit) {
        return unit.provider()
                .map(provider -> !provider.startsWith("org.hibernate."))
                .orElseGet(() ->
                        unit.properties().keySet().stream().anyMatch(key -> key.matches("(eclipselink|openjpa)\\..*")));
    }

    private boolean dialectSuits(Database database) {
        String dialect = properties.get(AvailableSettings.DIALECT);
        if (dialect == null) {
            return vendorOf(properties).equals(database.vendor());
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
            drop(Pattern.compile(
                    "hibernate\\.cache\\.(region\\.factory_class|use_second_level_cache|use_query_cache)"));
        }
    }

    private void drop(Pattern keys) {
        for (String key :
                properties.keySet().stream().filter(keys.asMatchPredicate()).toList()) {
            replaced.add(key + "=" + properties.remove(key));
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
