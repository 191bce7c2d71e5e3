package io.beanpot.internal.persistence;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.hibernate.cfg.AvailableSettings;

/**
 * An H2 is one catalog, where a MySQL or an SQL Server has many. So on the container's own H2 a unit's tables are mapped
 * without their catalog. H2 reads a lone qualifier as a schema, so a catalog stays if there is a schema of its name.
 */
final class Catalogs {
    private Catalogs() {}

    /** Decides for each catalog whether the unit's mapping keeps it. */
    static Predicate<String> keptBy(HibernateBootstrap unit, Map<String, String> properties) throws SQLException {
        if (!unit.database().isStandIn()) {
            return catalog -> true;
        }
        boolean scripted = properties.keySet().stream().anyMatch(key -> key.endsWith(".create-script-source"));
        Set<String> schemas = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        try (Connection connection = unit.database().dataSource(false).getConnection();
                ResultSet found = connection.getMetaData().getSchemas()) {
            while (found.next()) {
                schemas.add(found.getString("TABLE_SCHEM"));
            }
        }
        Predicate<String> kept = catalog -> {
            if (scripted || schemas.contains(catalog)) {
                return true;
            }
            unit.tolerance()
                    .warnOnce(
                            unit.describe() + ": H2 has no catalog \"" + catalog
                                    + "\", so its tables are mapped without one. Native SQL that names the catalog needs the real database.");
            return false;
        };
        properties.computeIfPresent(AvailableSettings.DEFAULT_CATALOG, (key, name) -> kept.test(name) ? name : null);
        return kept;
    }
}
