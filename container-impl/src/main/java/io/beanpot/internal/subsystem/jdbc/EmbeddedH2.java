package io.beanpot.internal.subsystem.jdbc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import io.beanpot.internal.core.warmup.ClassList;
import io.beanpot.internal.core.warmup.ClassPreloader;
import io.beanpot.internal.support.problem.Problem;
import io.beanpot.internal.support.sql.H2Version;
import io.beanpot.internal.support.sql.Queries;
import io.beanpot.internal.support.sql.Vendor;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.h2.jdbcx.JdbcDataSource;

/** Makes the H2 databases that the container runs in place of the application's. */
final class EmbeddedH2 {
    /** H2 reserves these, and other databases take them as the names of columns. */
    private static final String ORDINARY_WORDS = "VALUE,KEY,YEAR,MONTH,DAY,HOUR,MINUTE,SECOND,USER";

    /** Options of the application's own H2 URL that say where a database is and who may use it, not how it behaves. */
    private static final Set<String> ACCESS_OPTIONS = Set.of(
            "USER",
            "PASSWORD",
            "AUTO_SERVER",
            "AUTO_SERVER_PORT",
            "AUTO_RECONNECT",
            "IFEXISTS",
            "FILE_LOCK",
            "CIPHER",
            "ACCESS_MODE_DATA",
            "DB_CLOSE_DELAY",
            "DB_CLOSE_ON_EXIT");

    private static final String HSQLDB_DRIVER = "org/hsqldb/jdbc/JDBCDriver.class";
    private static final String DERBY_DRIVER = "org/apache/derby/impl/jdbc/EmbedConnection.class";
    private static final System.Logger LOG = System.getLogger(EmbeddedH2.class.getName());

    private EmbeddedH2() {}

    /** @param url the URL that it replaces, or nothing */
    static Connector inMemory(String url, Optional<Vendor> imitated) {
        ClassPreloader.request(ClassList.H2);
        Map<String, String> options = options(imitated);
        options.putAll(optionsOf(url));
        options.keySet().removeAll(ACCESS_OPTIONS);
        return connector("mem:beanpot-" + UUID.randomUUID(), options);
    }

    /** The options of an H2's URL as they are written, by their names in upper case. Other URLs have none. */
    static Map<String, String> optionsOf(String url) {
        Map<String, String> options = new HashMap<>();
        if (url.startsWith("jdbc:h2:")) {
            Pattern.compile("(?<!\\\\);")
                    .splitAsStream(url)
                    .skip(1)
                    .map(option -> option.split("=", 2))
                    .filter(option -> option.length == 2)
                    .forEach(option -> options.put(option[0].strip().toUpperCase(Locale.ROOT), option[1]));
        }
        return options;
    }

    /** For an in-memory HSQLDB or Derby without its driver. Like those, it is shared by its name, and lasts as long as the JVM. */
    static Optional<Connector> forAbsentDriver(String url, ClassLoader loader) {
        Matcher memory =
                Pattern.compile("jdbc:(hsqldb:mem|derby:memory):([^;]*).*").matcher(url);
        if (!memory.matches()
                || loader.getResource(url.startsWith("jdbc:hsqldb") ? HSQLDB_DRIVER : DERBY_DRIVER) != null) {
            return Optional.empty();
        }
        LOG.log(
                System.Logger.Level.INFO,
                "There is no driver for jdbc:{0}:{1}, so it is an in-memory H2 database",
                memory.group(1),
                memory.group(2));
        return Optional.of(connector("mem:beanpot-" + memory.group(2), options(Vendor.named(url)))
                .as(Ownership.GUEST));
    }

    static Connector inFolder(Path folder, String id, Optional<Vendor> imitated) {
        if (folder.toString().contains(";")) {
            throw new Problem(
                    folder.toString(),
                    "H2 cannot keep a database in a path with a semicolon. Choose another data folder.");
        }
        Map<String, String> options = options(imitated);
        options.put("WRITE_DELAY", "0"); // H2 would otherwise write a commit up to half a second later.
        String file = URLEncoder.encode(id, UTF_8).replace("*", "%2A").replace(".", "%2E");
        return connector("file:" + folder.resolve(file), options);
    }

    /** Gives a new database the customary types that its mode lacks. */
    static void prepare(Connection connection, Connector connector) throws SQLException {
        if (connector.isH2AsPostgreSql()) {
            Queries.execute(connection, """
                    create domain if not exists jsonb as %s;
                    create domain if not exists timestamptz as timestamp with time zone""".formatted(H2Version.IS_1 ? "text" : "json"));
        }
    }

    private static Map<String, String> options(Optional<Vendor> imitated) {
        Map<String, String> options = new TreeMap<>(Map.of("LOCK_TIMEOUT", "10000", "NON_KEYWORDS", ORDINARY_WORDS));
        imitated.flatMap(Vendor::h2Mode).ifPresent(mode -> options.put("MODE", mode));
        if (H2Version.IS_1) { // It reserves none of those words, and has one mode for MySQL and MariaDB.
            options.remove("NON_KEYWORDS");
            options.replace("MODE", "MariaDB", "MySQL");
        }
        return options;
    }

    private static Connector connector(String location, Map<String, String> options) {
        String url = options.entrySet().stream()
                .map(option -> ";" + option.getKey() + "=" + option.getValue())
                .collect(joining("", "jdbc:h2:" + location + ";DB_CLOSE_DELAY=-1;DB_CLOSE_ON_EXIT=FALSE", ""));
        return new Connector(JdbcDataSource.class, Map.of("url", url, "user", "sa"), Ownership.OWN);
    }
}
