package io.beanpot.support;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.time.Duration;

/** The MariaDB that is installed on this machine, run on a folder and a port of its own, without users. */
public final class MariaDb implements AutoCloseable {
    public static final String URL = "beanpot.datasource.default.url=${mariadb.url}";

    private static final Path PROGRAM = Path.of(System.getProperty("mariadb.program", "/usr/sbin/mariadbd"));

    private final Process server;

    /** Sets the system property that {@link #URL} reads. */
    public MariaDb(Path folder) throws IOException {
        int port;
        try (ServerSocket free = new ServerSocket(0, 0, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        server = new ProcessBuilder(
                        PROGRAM.toString(),
                        "--no-defaults",
                        "--skip-grant-tables",
                        "--datadir=" + folder,
                        "--socket=" + folder.resolve("socket"),
                        "--user=" + System.getProperty("user.name"),
                        "--bind-address=127.0.0.1",
                        "--port=" + port)
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        String url = "jdbc:mariadb://127.0.0.1:" + port + "/office?user=root&createDatabaseIfNotExist=true";
        await().atMost(Duration.ofSeconds(60))
                .ignoreExceptions()
                .untilAsserted(() -> DriverManager.getConnection(url).close());
        System.setProperty("mariadb.url", url);
    }

    public static boolean isInstalled() {
        return Files.isExecutable(PROGRAM);
    }

    @Override
    public void close() {
        server.destroyForcibly().onExit().join();
    }
}
