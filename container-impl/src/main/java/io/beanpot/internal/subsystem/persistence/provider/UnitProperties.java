package io.beanpot.internal.subsystem.persistence.provider;

import io.beanpot.internal.support.sql.Vendor;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A unit's properties, less those that tie it to another provider, server or database than it finds here. */
public final class UnitProperties {
    private static final System.Logger LOG = System.getLogger(UnitProperties.class.getName());

    /** The container connects, and has read these already. */
    private static final Pattern CONNECTION = Pattern.compile(
            "(jakarta|javax)\\.persistence\\.jdbc\\..*|hibernate\\.(connection\\.(url|username|password|driver_class|pool_size|provider_class|datasource)|(c3p0|hikari|agroal)\\..*)");

    private static final Pattern TRANSACTIONS = Pattern.compile(
            "hibernate\\.transaction\\.(jta\\.platform|manager_lookup_class|factory_class)|eclipselink\\.target-server|hibernate\\.session_factory_name");

    private final UnitSetup setup;
    private final Map<String, String> properties;
    private final List<String> replaced = new ArrayList<>();

    /** @param providerPackage how the names of the classes of the provider that runs it begin */
    public UnitProperties(UnitSetup setup, String providerPackage) {
        this.setup = setup;
        this.properties = new TreeMap<>(setup.definition().properties());
        setup.definition()
                .provider()
                .filter(provider -> !provider.startsWith(providerPackage))
                .ifPresent(replaced::add);
        properties.keySet().removeIf(CONNECTION.asMatchPredicate());
        drop(TRANSACTIONS);
    }

    /** The database that a unit's properties say it is written for. */
    public static Optional<Vendor> vendorOf(Map<String, String> properties) {
        return Stream.of(
                        "hibernate.dialect",
                        "jakarta.persistence.database-product-name",
                        "eclipselink.target-database",
                        "openjpa.jdbc.DBDictionary")
                .flatMap(key -> Vendor.named(properties.getOrDefault(key, "").replace(" ", "")).stream())
                .findFirst();
    }

    /** Those that are left so far. A change to the map counts, and is not logged. */
    public Map<String, String> values() {
        return properties;
    }

    /** Removes properties, which the log will name. */
    public void drop(Pattern keys) {
        for (String key :
                properties.keySet().stream().filter(keys.asMatchPredicate()).toList()) {
            replaced.add(key + "=" + properties.remove(key));
        }
    }

    /** Logs what was dropped, and gives the rest with what Beanpot's configuration sets for all units. */
    public Map<String, String> finish(String provider) {
        if (!replaced.isEmpty()) {
            LOG.log(
                    System.Logger.Level.INFO,
                    "The persistence unit {0} runs on {1} with Beanpot''s transactions and database, and so without {2}",
                    setup.definition(),
                    provider,
                    String.join(", ", replaced));
        }
        properties.putAll(setup.configured());
        return properties;
    }
}
