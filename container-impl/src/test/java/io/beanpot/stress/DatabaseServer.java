package io.beanpot.stress;

import java.nio.file.Path;
import java.util.List;
import javax.sql.DataSource;

/** A database server that one test has to itself, and may stop and kill. */
interface DatabaseServer {
    /** PostgreSQL, unless {@code -Dstress.mariadb} names the folder in which a MariaDB is installed. */
    static DatabaseServer in(Path folder) throws Exception {
        String mariaDb = System.getProperty("stress.mariadb");
        DatabaseServer server =
                mariaDb == null ? new PostgresServer(folder) : new MariaDbServer(Path.of(mariaDb), folder);
        server.start();
        return server;
    }

    /** Starts it with the data and the port that it had before. */
    void start() throws Exception;

    /** Ends all sessions, and stops in good order. */
    void stop() throws Exception;

    void kill() throws Exception;

    int port();

    /** The URL, with its user, under which it is reached through a port. */
    String url(int port);

    /** The class of its JDBC driver, which has no XA. */
    String driver();

    DataSource direct();

    List<String> preparedTransactions();
}
