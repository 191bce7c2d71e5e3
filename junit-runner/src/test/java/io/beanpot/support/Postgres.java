package io.beanpot.support;

import io.beanpot.internal.support.logging.LibraryLogging;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.logging.Level;
import java.util.logging.Logger;
import javax.sql.DataSource;

/** A real PostgreSQL, which is started once and ends with the JVM. Its user may make databases, and is no superuser. */
public final class Postgres {
    public static final String URL = "beanpot.datasource.default.url=${postgres.url}";
    public static final String USER = "beanpot.datasource.default.user=clerk";

    private static final Logger SERVER_LOG = Logger.getLogger("io.zonky");
    private static EmbeddedPostgres server;

    private Postgres() {}

    /** Sets the system property that {@link #URL} reads. */
    public static synchronized void start() {
        if (server == null) {
            LibraryLogging.bindSlf4jIfUnbound();
            SERVER_LOG.setLevel(Level.WARNING);
            try {
                server = EmbeddedPostgres.builder()
                        .setServerConfig("max_prepared_transactions", "64")
                        .setServerConfig("listen_addresses", "localhost")
                        .setOutputRedirector(ProcessBuilder.Redirect.DISCARD)
                        .start();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            Sql.execute(server.getPostgresDatabase(), "create user clerk createdb; create user guest");
            Sql.execute(server.getPostgresDatabase(), "create database office owner clerk");
            System.setProperty("postgres.url", "jdbc:postgresql://localhost:" + server.getPort() + "/office");
        }
    }

    /** The database that the URL names, past the container. */
    public static DataSource direct() {
        start();
        return server.getDatabase("clerk", "office");
    }

    public static DataSource asSuperuser() {
        start();
        return server.getDatabase("postgres", "office");
    }
}
