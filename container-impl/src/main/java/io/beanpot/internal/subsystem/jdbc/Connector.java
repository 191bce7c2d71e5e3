package io.beanpot.internal.subsystem.jdbc;

import io.agroal.api.configuration.supplier.AgroalConnectionFactoryConfigurationSupplier;
import io.agroal.api.security.NamePrincipal;
import io.agroal.api.security.SimplePassword;
import io.beanpot.internal.application.model.ResourceDefinition;
import io.beanpot.internal.support.problem.Problem;
import io.beanpot.internal.support.problem.Secrets;
import io.beanpot.internal.support.sql.Queries;
import io.beanpot.internal.support.sql.Vendor;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.sql.DataSource;
import javax.sql.XAConnection;
import javax.sql.XADataSource;

/**
 * The driver class, URL and properties with which to connect to a database.
 *
 * @param provider a driver, a data source or an XA data source
 */
record Connector(Class<?> provider, Map<String, String> properties, Ownership ownership) {
    private static final int LOGIN_SECONDS = 10;
    private static final Pattern LOGIN_TIMEOUT = Pattern.compile("(?i)\\bloginTimeout=(\\d{1,9})\\b");

    /** The driver would log the password as a bad port. */
    private static final Pattern LOGIN_BEFORE_HOST = Pattern.compile("jdbc:postgresql://[^/?]*:\\*+@");

    static Connector of(ResourceDefinition.Database definition, ClassLoader loader) {
        String url = definition.properties().getOrDefault("url", "");
        Optional<Connector> substitute = EmbeddedH2.forAbsentDriver(url, loader);
        if (substitute.isPresent()) {
            return substitute.get();
        }
        String place = definition.origin().place();
        if (LOGIN_BEFORE_HOST.matcher(Secrets.hideInUrl(url)).lookingAt()) {
            throw new Problem(
                    place,
                    "PostgreSQL's driver takes no password before the host, as in \"" + Secrets.hideInUrl(url)
                            + "\". Give the data source a user and a password apart from its URL.");
        }
        String className = Optional.of(definition.className())
                .filter(name -> !name.isEmpty())
                .or(() -> Vendor.named(url).flatMap(Vendor::xaClass))
                .orElseGet(() -> driverFor(url, loader, place));
        String subject = "the class " + className + " of the data source "
                + definition.origin().name();
        try {
            Class<?> provider = Class.forName(className, false, loader);
            if (Stream.of(Driver.class, DataSource.class, XADataSource.class)
                    .noneMatch(type -> type.isAssignableFrom(provider))) {
                throw new Problem(place, subject + " is no XADataSource, DataSource or Driver.");
            }
            Connector connector = new Connector(provider, withLoginOfH2Url(definition.properties()), Ownership.GUEST);
            DriverSettingsCheck.run(connector, definition.origin());
            return connector;
        } catch (ClassNotFoundException e) {
            throw new Problem(place, subject + " is not on the class path. " + advice(className), e);
        }
    }

    Connector as(Ownership other) {
        return new Connector(provider, properties, other);
    }

    /** Does some work on a connection that is made for it alone. */
    <T> T once(Queries.Work<T> work) throws SQLException {
        XAConnection physical = connect();
        try {
            return work.on(physical.getConnection());
        } finally {
            physical.close();
        }
    }

    /** An unpooled connection. */
    XAConnection connect() throws SQLException {
        var factory = new AgroalConnectionFactoryConfigurationSupplier();
        configure(factory);
        return new io.agroal.pool.ConnectionFactory(factory.get()).createConnection();
    }

    boolean isInMemory() {
        return url().matches("(?s)jdbc:(h2:mem|hsqldb:mem|derby:memory):.*");
    }

    boolean isH2InMemory() {
        return url().startsWith("jdbc:h2:mem:");
    }

    String url() {
        return properties.getOrDefault("url", "");
    }

    Optional<Vendor> vendor() {
        return Vendor.named(url()).or(() -> Vendor.named(provider.getName()));
    }

    boolean is(Vendor vendor) {
        return vendor().equals(Optional.of(vendor));
    }

    boolean isH2AsPostgreSql() {
        return url().matches("(?is)jdbc:h2:.*;MODE=PostgreSQL.*");
    }

    /** The vendor whose SQL it takes: its own, or the one that an H2 imitates. */
    Optional<Vendor> dialect() {
        String mode = EmbeddedH2.optionsOf(url()).getOrDefault("MODE", "").strip();
        return Stream.of(Vendor.values())
                .filter(vendor -> vendor.h2Mode().filter(mode::equalsIgnoreCase).isPresent())
                .findFirst()
                .or(this::vendor);
    }

    Secrets secrets() {
        return Secrets.of(url(), properties);
    }

    void configure(AgroalConnectionFactoryConfigurationSupplier factory) {
        factory.connectionProviderClass(provider).loginTimeout(Duration.ofSeconds(loginSeconds()));
        properties.forEach((name, value) -> {
            switch (name) {
                case "url" -> factory.jdbcUrl(value);
                case "user" -> factory.principal(new NamePrincipal(value));
                case "password" -> factory.credential(new SimplePassword(value));
                default -> factory.jdbcProperty(name, value);
            }
        });
    }

    /** The server, without the password. */
    @Override
    public String toString() {
        return url().isEmpty()
                ? properties.getOrDefault("serverName", "localhost")
                        + (properties.containsKey("portNumber") ? ":" + properties.get("portNumber") : "")
                : Secrets.hideInUrl(url());
    }

    /** Agroal lets this override the URL's, and for a Driver sets it JVM-wide. */
    private int loginSeconds() {
        Matcher own = LOGIN_TIMEOUT.matcher(url());
        if (own.find()) {
            return Integer.parseInt(own.group(1));
        }
        return DriverManager.getLoginTimeout() > 0 ? DriverManager.getLoginTimeout() : LOGIN_SECONDS;
    }

    /** H2's data source always passes a user and a password, and H2 refuses a URL that has others. */
    private static Map<String, String> withLoginOfH2Url(Map<String, String> properties) {
        Map<String, String> options = EmbeddedH2.optionsOf(properties.getOrDefault("url", ""));
        Map<String, String> completed = new HashMap<>(properties);
        for (String name : List.of("user", "password")) {
            String inUrl = options.get(name.toUpperCase(Locale.ROOT));
            if (inUrl != null && properties.getOrDefault(name, "").isEmpty()) {
                completed.put(name, inUrl.replaceAll("\\\\(.)", "$1"));
            }
        }
        return completed;
    }

    private static String driverFor(String url, ClassLoader loader, String place) {
        String shown = Secrets.hideInUrl(url);
        try {
            for (Driver driver : ServiceLoader.load(Driver.class, loader)) {
                if (driver.acceptsURL(url)) {
                    return driver.getClass().getName();
                }
            }
        } catch (SQLException e) {
            throw new Problem(
                    place,
                    "a JDBC driver fails to read the URL \"" + shown + "\".",
                    Secrets.of(url, Map.of()).safeCause(e));
        }
        throw new Problem(place, "no JDBC driver on the class path takes the URL \"" + shown + "\". " + advice(url));
    }

    private static String advice(String urlOrClass) {
        return "Add the JDBC driver"
                + Vendor.named(urlOrClass)
                        .map(vendor -> ", " + vendor.artifact())
                        .orElse("") + ".";
    }
}
