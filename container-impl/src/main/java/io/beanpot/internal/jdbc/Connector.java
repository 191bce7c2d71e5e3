package io.beanpot.internal.jdbc;

import io.agroal.api.configuration.supplier.AgroalConnectionFactoryConfigurationSupplier;
import io.agroal.api.security.NamePrincipal;
import io.agroal.api.security.SimplePassword;
import io.beanpot.internal.model.ResourceDefinition;
import io.beanpot.internal.problem.Problem;
import java.sql.Driver;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import javax.sql.DataSource;
import javax.sql.XADataSource;
import org.h2.jdbcx.JdbcDataSource;

/**
 * How to reach a database.
 *
 * @param provider a driver, a data source or an XA data source
 * @param owned whether the container made this database, and drops it again
 */
record Connector(Class<?> provider, Map<String, String> properties, boolean owned) {
    private static final Map<String, String> COMPATIBILITY_MODES = Map.of(
            "postgresql",
            "PostgreSQL",
            "mysql",
            "MySQL",
            "mariadb",
            "MariaDB",
            "oracle",
            "Oracle",
            "sqlserver",
            "MSSQLServer",
            "db2",
            "DB2",
            "derby",
            "Derby",
            "hsqldb",
            "HSQLDB");

    /** @param original the URL and class of the database that it stands in for, whose SQL it then understands */
    static Connector privateH2(String original) {
        String mode = COMPATIBILITY_MODES.entrySet().stream()
                .filter(vendor -> original.toLowerCase(Locale.ROOT)
                        .matches("(?s)(jdbc:" + vendor.getKey() + ":.*| .*" + vendor.getKey() + ".*)|.*;mode="
                                + vendor.getKey() + ".*"))
                .findFirst()
                .map(vendor -> ";MODE=" + vendor.getValue())
                .orElse("");
        String url = "jdbc:h2:mem:beanpot-" + UUID.randomUUID()
                + ";DB_CLOSE_DELAY=-1;DB_CLOSE_ON_EXIT=FALSE;LOCK_TIMEOUT=10000" + mode;
        return new Connector(JdbcDataSource.class, Map.of("url", url, "user", "sa"), true);
    }

    static Connector of(ResourceDefinition.Database definition, ClassLoader loader) {
        String subject = "the class " + definition.className() + " of the data source "
                + definition.origin().name();
        try {
            Class<?> provider = Class.forName(definition.className(), false, loader);
            if (Stream.of(Driver.class, DataSource.class, XADataSource.class)
                    .noneMatch(type -> type.isAssignableFrom(provider))) {
                throw new Problem(definition.origin().place(), subject + " is no XADataSource, DataSource or Driver.");
            }
            return new Connector(provider, definition.properties(), false);
        } catch (ClassNotFoundException e) {
            throw new Problem(
                    definition.origin().place(), subject + " is not on the class path. Add the JDBC driver.", e);
        }
    }

    String url() {
        return properties.getOrDefault("url", "");
    }

    void configure(AgroalConnectionFactoryConfigurationSupplier factory) {
        factory.connectionProviderClass(provider);
        properties.forEach((name, value) -> {
            switch (name) {
                case "url" -> factory.jdbcUrl(value);
                case "user" -> factory.principal(new NamePrincipal(value));
                case "password" -> factory.credential(new SimplePassword(value));
                default -> factory.jdbcProperty(name, value);
            }
        });
    }

    @Override
    public String toString() {
        return provider.getName(); // The properties hold a password.
    }
}
