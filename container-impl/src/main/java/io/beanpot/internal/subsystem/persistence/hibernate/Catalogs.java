package io.beanpot.internal.subsystem.persistence.hibernate;

import io.beanpot.ContainerException;
import io.beanpot.internal.subsystem.jdbc.Database;
import io.beanpot.internal.support.sql.Queries;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.hibernate.cfg.AvailableSettings;

/**
 * An H2 is one catalog, where a MySQL or an SQL Server has many. On the container's own H2 a unit's tables are therefore
 * mapped without their catalog. H2 reads {@code shop.Item} as a table in a schema, so a schema of the catalog's name gets a
 * synonym for each table, and SQL finds them under either name.
 */
final class Catalogs {
    private static final System.Logger LOG = System.getLogger(Catalogs.class.getName());

    /** The remark that tells such a schema from one of the application's. */
    private static final String REMARK = "stands for a catalog";

    private final Database database;
    private final boolean scripted;
    private final Map<String, Boolean> kept = new TreeMap<>();
    private final Set<String> imitated = new TreeSet<>();
    private final Set<String> synonyms = new TreeSet<>();

    /** Takes the default catalog out of the properties, if that is to go. */
    Catalogs(Database database, Map<String, String> properties) {
        this.database = database;
        this.scripted = properties.keySet().stream().anyMatch(key -> key.endsWith(".create-script-source"));
        properties.computeIfPresent(AvailableSettings.DEFAULT_CATALOG, (key, name) -> keeps(name) ? name : null);
    }

    /** Whether the mapping keeps a catalog: where the application has a schema of that name, or its script may make one. */
    boolean keeps(String catalog) {
        return !database.isEmbeddedH2() || kept.computeIfAbsent(catalog, this::decide);
    }

    boolean isEmpty() {
        return imitated.isEmpty();
    }

    /** Makes the tables that exist by now answer to their catalogs' names, and says whether any did not yet. */
    boolean addSynonyms() {
        boolean added = false;
        for (String catalog : imitated) {
            try (Connection connection = database.dataSource(false).getConnection()) {
                Queries.execute(connection, "set ignore_catalogs true");
                Queries.execute(connection, "create schema if not exists " + catalog);
                Queries.execute(connection, "comment on schema " + catalog + " is '" + REMARK + "'");
                added |= synonyms.add(catalog);
                for (String table : Queries.column(connection, """
                        select table_name from information_schema.tables where table_schema = current_schema
                        except select table_name from information_schema.tables where upper(table_schema) = upper('%s')""".formatted(catalog))) {
                    Queries.execute(
                            connection,
                            "create or replace synonym %s.\"%s\" for \"%s\".\"%2$s\""
                                    .formatted(catalog, table, connection.getSchema()));
                    added |= synonyms.add(catalog + "." + table);
                }
            } catch (SQLException e) {
                throw new ContainerException("Cannot imitate the catalog " + catalog + ": " + Queries.reason(e), e);
            }
        }
        return added;
    }

    private boolean decide(String catalog) {
        try (Connection connection = database.dataSource(false).getConnection()) {
            boolean isSchema =
                    Queries.rows(connection, "select schema_name, remarks from information_schema.schemata").stream()
                            .anyMatch(schema -> schema.get(0).equalsIgnoreCase(catalog)
                                    && !schema.get(1).equals(REMARK));
            if (!isSchema) {
                LOG.log(
                        System.Logger.Level.INFO,
                        "H2 has no catalogs, so a schema of synonyms stands for {0}",
                        catalog);
                if (catalog.matches("[A-Za-z_]\\w*")) {
                    imitated.add(catalog);
                }
            }
            return isSchema || scripted;
        } catch (SQLException e) {
            throw new ContainerException("Cannot read the schemas of " + database + ": " + Queries.reason(e), e);
        }
    }
}
