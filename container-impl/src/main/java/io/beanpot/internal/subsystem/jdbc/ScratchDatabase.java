package io.beanpot.internal.subsystem.jdbc;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.beanpot.internal.application.model.ResourceDefinition;
import io.beanpot.internal.core.config.KeyFamily;
import io.beanpot.internal.support.problem.Causes;
import io.beanpot.internal.support.problem.Problem;
import io.beanpot.internal.support.problem.Secrets;
import io.beanpot.internal.support.sql.Queries;
import java.net.URL;
import java.net.URLDecoder;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A database that one container makes for itself on a PostgreSQL server. */
final class ScratchDatabase implements AutoCloseable {
    private static final Pattern URL = Pattern.compile("(?s)(jdbc:postgresql:(?://[^/?]*/?)?)[^?]*(.*)");
    /** The driver's options and properties that name a database, and win over the URL's path. */
    private static final String OVERRIDE = "(?i:dbname|pgdbname|databaseName|database)";

    private static final Pattern SCHEMAS = Pattern.compile("[?&]currentSchema=([^&]*)");

    private final Connector server;
    private final Connector connector;
    private final String name =
            "beanpot_scratch_" + UUID.randomUUID().toString().replace("-", "");

    /** Only connects to the configured database, to make and drop its own from there. */
    ScratchDatabase(Connector server, ResourceDefinition.Origin origin) {
        String otherwise =
                "set " + KeyFamily.DATA_SOURCE_RESET.key(origin.name()) + " = skip to use the database as it is.";
        Matcher url = URL.matcher(server.url());
        if (!url.matches()) {
            throw new Problem(
                    origin.place(),
                    "tests get a scratch database, and Beanpot can make one only for the URL of an H2 or a PostgreSQL. Or else "
                            + otherwise);
        }
        this.server = server;
        Map<String, String> properties = new HashMap<>(server.properties());
        properties.keySet().removeIf(property -> property.matches(OVERRIDE));
        properties.put(
                "url",
                url.group(1).replaceFirst("//[^/]*$", "$0/")
                        + name
                        + url.group(2).replaceAll("(?<=[?&])" + OVERRIDE + "=[^&]*&?", ""));
        this.connector = new Connector(server.provider(), properties, Ownership.SCRATCH);
        try {
            execute(server, "create database " + name);
            prepare();
        } catch (SQLException e) {
            Secrets secrets = server.secrets();
            throw new Problem(
                    origin.place(),
                    "no scratch database can be made on " + server + ": " + secrets.hide(Causes.summary(e))
                            + ("42501".equals(e.getSQLState()) ? ". Give the user CREATEDB, or " + otherwise : ""),
                    secrets.safeCause(e));
        }
    }

    Connector connector() {
        return connector;
    }

    @Override
    public void close() throws SQLException {
        execute(server, "drop database " + name + " with (force)");
    }

    /** Only the server knows where a connection is: a driver's wrapper, a service file or a pooler may have a say. */
    private void prepare() throws SQLException {
        try {
            String reached = connector.once(connection ->
                    Queries.column(connection, "select current_database()").get(0));
            if (!reached.equals(name)) {
                throw new SQLException("a connection that asks for it reaches the database " + reached
                        + ". Name the database in the URL's path, and nowhere else");
            }
            Matcher schemas = SCHEMAS.matcher(server.url());
            if (schemas.find()) {
                for (String schema : URLDecoder.decode(schemas.group(1), UTF_8).split(",", -1)) {
                    execute(connector, "create schema if not exists " + schema);
                }
            }
        } catch (SQLException e) {
            try {
                close();
            } catch (SQLException alsoFailed) {
                e.addSuppressed(alsoFailed);
            }
            throw e;
        }
    }

    private static void execute(Connector target, String sql) throws SQLException {
        target.once(connection -> Queries.update(connection, sql));
    }
}
