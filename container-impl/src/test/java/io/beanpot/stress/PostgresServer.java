package io.beanpot.stress;

import static org.awaitility.Awaitility.await;

import io.beanpot.internal.support.logging.LibraryLogging;
import io.beanpot.support.Sql;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import javax.sql.DataSource;

final class PostgresServer implements DatabaseServer {
    private static final Logger SERVER_LOG = Logger.getLogger("io.zonky");

    private final Path folder;
    private EmbeddedPostgres server;
    private int port;

    PostgresServer(Path folder) {
        this.folder = folder;
        LibraryLogging.bindSlf4jIfUnbound();
        SERVER_LOG.setLevel(Level.OFF); // It reports the server that was killed.
    }

    @Override
    public void start() throws IOException {
        server = EmbeddedPostgres.builder()
                .setDataDirectory(folder)
                .setCleanDataDirectory(false)
                .setPort(port)
                .setServerConfig("max_prepared_transactions", "64")
                .setServerConfig("listen_addresses", "localhost")
                .setServerConfig("synchronous_commit", "on")
                .setServerConfig("unix_socket_directories", "")
                .setPGStartupWait(Duration.ofSeconds(60))
                .setOutputRedirector(ProcessBuilder.Redirect.DISCARD)
                .setErrorRedirector(ProcessBuilder.Redirect.DISCARD)
                .start();
        port = server.getPort();
    }

    @Override
    public void stop() throws IOException {
        server.close();
    }

    @Override
    public void kill() throws IOException {
        Path pidFile = folder.resolve("postmaster.pid");
        ProcessHandle postmaster = ProcessHandle.of(
                        Long.parseLong(Files.readAllLines(pidFile).get(0)))
                .orElseThrow();
        List<ProcessHandle> all =
                Stream.concat(Stream.of(postmaster), postmaster.descendants()).toList();
        all.forEach(ProcessHandle::destroyForcibly);
        // One that nobody reaps counts as alive, but has no command any more.
        await().pollInterval(Duration.ofMillis(10))
                .until(() -> all.stream()
                        .allMatch(process -> process.info().command().isEmpty()));
        Files.delete(pidFile);
        server.close();
    }

    @Override
    public int port() {
        return port;
    }

    @Override
    public String url(int through) {
        return "jdbc:postgresql://127.0.0.1:" + through + "/postgres?user=postgres";
    }

    @Override
    public String driver() {
        return "org.postgresql.Driver";
    }

    @Override
    public DataSource direct() {
        return server.getPostgresDatabase();
    }

    @Override
    public List<String> preparedTransactions() {
        return Sql.column(direct(), "select gid from pg_prepared_xacts");
    }
}
