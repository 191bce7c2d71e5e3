package io.beanpot.stress;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.beanpot.support.Sql;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import javax.sql.DataSource;
import org.mariadb.jdbc.MariaDbDataSource;

final class MariaDbServer implements DatabaseServer {
    private final Path home;
    private final Path folder;
    private final int port;
    private Process server;

    /** @param home where {@code bin/mariadb-install-db} and {@code sbin/mariadbd} are, such as {@code /usr} */
    MariaDbServer(Path home, Path folder) throws IOException, InterruptedException {
        this.home = home;
        this.folder = folder;
        try (ServerSocket free = new ServerSocket(0, 0, InetAddress.getLoopbackAddress())) {
            this.port = free.getLocalPort();
        }
        assertThat(run("bin/mariadb-install-db", "--auth-root-authentication-method=normal")
                        .waitFor())
                .isZero();
    }

    @Override
    public void start() throws IOException {
        server = run("sbin/mariadbd", "--bind-address=127.0.0.1", "--port=" + port, "--socket=" + folder + ".socket");
        await().atMost(Duration.ofSeconds(60)).ignoreExceptions().until(() -> preparedTransactions() != null);
    }

    @Override
    public void stop() throws InterruptedException {
        server.destroy();
        server.waitFor();
    }

    @Override
    public void kill() throws InterruptedException {
        server.destroyForcibly().waitFor();
    }

    @Override
    public int port() {
        return port;
    }

    @Override
    public String url(int through) {
        return "jdbc:mariadb://127.0.0.1:" + through + "/test?user=root";
    }

    @Override
    public String driver() {
        return "org.mariadb.jdbc.Driver";
    }

    @Override
    public DataSource direct() {
        try {
            return new MariaDbDataSource(url(port));
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public List<String> preparedTransactions() {
        return Sql.column(direct(), "xa recover");
    }

    private Process run(String program, String... options) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                home.resolve(program).toString(),
                "--no-defaults",
                "--basedir=" + home,
                "--datadir=" + folder,
                "--user=" + System.getProperty("user.name")));
        command.addAll(List.of(options));
        return new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
    }
}
