package io.beanpot.support;

import io.beanpot.internal.support.logging.LibraryLogging;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.logging.Level;
import java.util.logging.Logger;
import javax.sql.DataSource;
import org.postgresql.ds.PGSimpleDataSource;

/** A new database on a real PostgreSQL, which is started once and ends with the JVM. */
public record Postgres(String url) {
    private static final AtomicInteger DATABASES = new AtomicInteger();
    private static final Logger SERVER_LOG = Logger.getLogger("io.zonky");
    private static EmbeddedPostgres server;

    public static synchronized Postgres newDatabase() {
        try {
            if (server == null) {
                LibraryLogging.bindSlf4jIfUnbound();
                SERVER_LOG.setLevel(Level.WARNING);
                server = EmbeddedPostgres.builder()
                        .setServerConfig("max_prepared_transactions", "64")
                        .setServerConfig("listen_addresses", "localhost")
                        .setOutputRedirector(ProcessBuilder.Redirect.DISCARD)
                        .start();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        String name = "test" + DATABASES.incrementAndGet();
        Sql.execute(server.getPostgresDatabase(), "create database " + name);
        return new Postgres("jdbc:postgresql://localhost:" + server.getPort() + "/" + name);
    }

    /** The configuration that makes it the data source of a name. */
    public Map<String, String> as(String name) {
        return Map.of("beanpot.datasource." + name + ".url", url, "beanpot.datasource." + name + ".user", "postgres");
    }

    /** A way in that passes the container by. */
    public DataSource direct() {
        PGSimpleDataSource source = new PGSimpleDataSource();
        source.setUrl(url);
        source.setUser("postgres");
        return source;
    }
}
