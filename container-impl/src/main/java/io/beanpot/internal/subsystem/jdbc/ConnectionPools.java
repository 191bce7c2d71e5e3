package io.beanpot.internal.subsystem.jdbc;

import io.agroal.api.AgroalDataSource;
import io.agroal.api.cache.ConnectionCache;
import io.agroal.api.configuration.AgroalConnectionPoolConfiguration.ConnectionValidator;
import io.agroal.api.configuration.AgroalDataSourceConfiguration;
import io.agroal.api.configuration.supplier.AgroalDataSourceConfigurationSupplier;
import io.agroal.api.transaction.TransactionIntegration;
import io.beanpot.Task;
import io.beanpot.internal.application.model.ResourceDefinition;
import io.beanpot.internal.support.lang.Lazy;
import io.beanpot.internal.support.problem.Causes;
import io.beanpot.internal.support.problem.Secrets;
import io.beanpot.internal.support.sql.H2Version;
import io.beanpot.internal.support.sql.Vendor;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.sql.XAConnection;
import org.jspecify.annotations.Nullable;

/** The connections to one database: a pool for those that join transactions, and another for those that do not. */
final class ConnectionPools implements AutoCloseable {
    private static final Duration ACQUISITION_TIMEOUT = Duration.ofSeconds(30);

    /** A connection that has been idle for longer is tried before it is used, as the server may have restarted. */
    private static final Duration TRUSTED_IDLE_TIME = Duration.ofSeconds(1);

    /** Another statement, a setting or a lock of PostgreSQL's, or a variable of H2's. */
    private static final Pattern LASTING = Pattern.compile("(?i);|set_config|advisory_lock|setseed|@\\w");

    /** SQL that begins so leaves its session as it was, unless it has something {@link #LASTING}. */
    private static final Pattern ORDINARY = Pattern.compile("(?i)\\s*(?:select|insert|update|delete|merge|with)\\b");

    private record AdminConnection(XAConnection physical, Connection connection) {}

    private final ResourceDefinition.Database definition;
    private final Connector connector;
    private final SchemaRestorer schemaRestorer;
    private final AtomicLong unusualStatements = new AtomicLong();
    private final Lazy<AgroalDataSource> joining;
    private final Lazy<AgroalDataSource> plain;
    /** Held to the end: it keeps a database in memory alive, and its snapshots with it. */
    private @Nullable AdminConnection admin;

    private @Nullable DatabaseSnapshot pristine;

    private volatile boolean used;
    private volatile boolean closed;
    private volatile boolean sessionsAltered;

    ConnectionPools(ResourceDefinition.Database definition, Connector connector, TransactionIntegration enlistment) {
        this.definition = definition;
        this.connector = connector;
        this.schemaRestorer = new SchemaRestorer(connector.is(Vendor.POSTGRESQL));
        this.joining = new Lazy<>(() -> pool(enlistment));
        this.plain = new Lazy<>(() -> pool(TransactionIntegration.none()));
    }

    /** The connection of the current transaction. */
    Connection joining() throws SQLException {
        return connect(() -> joining.get().getConnection());
    }

    Connection plain() throws SQLException {
        return connect(() -> plain.get().getConnection());
    }

    XAConnection unpooled() throws SQLException {
        return connect(connector::connect);
    }

    /** The container's own connection, which is never closed before the database is. */
    synchronized Connection admin() throws SQLException {
        if (admin == null) {
            XAConnection physical = connector.connect();
            admin = new AdminConnection(physical, physical.getConnection());
        }
        return admin.connection();
    }

    DatabaseSnapshot snapshotOfH2() throws SQLException {
        return H2Version.IS_BEFORE_2_2 ? new OldH2Snapshot(admin()) : new H2Snapshot(admin(), unusualStatements::get);
    }

    /** A database in memory as it was before its first use, if it has been used. */
    synchronized Optional<DatabaseSnapshot> pristine() {
        return Optional.ofNullable(pristine);
    }

    /** Notes whether SQL may leave something in a pooled connection: a schema, a zone, a variable, a temporary table. */
    void aboutToRun(String sql) {
        if (!ORDINARY.matcher(sql).lookingAt() || LASTING.matcher(sql).find()) {
            unusualStatements.incrementAndGet();
            sessionsAltered = true;
        }
    }

    /** Closes the pooled connections, whose sessions hold stale state, such as cached sequence values. */
    void renewSessions() {
        sessionsAltered = true;
        renewAlteredSessions();
    }

    /** Replaces the pools if SQL has altered a session, as Agroal flushes only in the background. One in use stays. */
    synchronized void renewAlteredSessions() {
        if (sessionsAltered) {
            sessionsAltered = false;
            for (Lazy<AgroalDataSource> pool : List.of(joining, plain)) {
                if (pool.ifMade().filter(ConnectionPools::isInUse).isPresent()) {
                    sessionsAltered = true;
                } else {
                    pool.take().ifPresent(AgroalDataSource::close);
                }
            }
        }
    }

    SchemaRestorer schemaRestorer() {
        return schemaRestorer;
    }

    boolean isUsed() {
        return used;
    }

    /** Ends the application's connections, and leaves the container's own. */
    synchronized void closePools() {
        closed = true;
        Stream.of(joining, plain).forEach(pool -> pool.take().ifPresent(AgroalDataSource::close));
    }

    @Override
    public synchronized void close() throws SQLException {
        closePools();
        if (admin != null && connector.ownership() == Ownership.OWN) {
            try (Statement statement = admin.connection().createStatement()) {
                statement.execute("SHUTDOWN");
            }
        } else if (admin != null) {
            admin.physical().close();
        }
    }

    private <T> T connect(Task<T, SQLException> source) throws SQLException {
        if (closed) {
            throw new SQLException("The container of the data source " + definition + " is closed");
        }
        try {
            if (!used) {
                open();
            }
            return source.call();
        } catch (SQLException | RuntimeException e) {
            Secrets secrets = connector.secrets();
            throw new SQLException(
                    "The data source " + definition + " gets no connection to " + connector + ": "
                            + secrets.hide(Causes.summary(e)),
                    e instanceof SQLException failure ? failure.getSQLState() : null,
                    secrets.safeCause(e));
        }
    }

    private synchronized void open() throws SQLException {
        if (!used && connector.ownership() == Ownership.OWN) {
            EmbeddedH2.prepare(admin(), connector);
        }
        if (!used && connector.isH2InMemory()) {
            pristine = snapshotOfH2();
        }
        used = true;
    }

    private AgroalDataSource pool(TransactionIntegration integration) {
        AgroalDataSource pool = new io.agroal.pool.DataSource(settings(integration));
        pool.setPoolInterceptors(List.of(schemaRestorer));
        return pool;
    }

    private AgroalDataSourceConfiguration settings(TransactionIntegration integration) {
        var settings = new AgroalDataSourceConfigurationSupplier();
        var pool = settings.connectionPoolConfiguration()
                .maxSize(definition.maxPoolSize())
                .acquisitionTimeout(ACQUISITION_TIMEOUT)
                // Its cache is a thread-local, which would keep a closed database on each thread that has used it.
                .connectionCache(ConnectionCache.none())
                .transactionIntegration(integration);
        if (connector.ownership() != Ownership.OWN) {
            pool.connectionValidator(ConnectionValidator.defaultValidatorWithTimeout(5))
                    .idleValidationTimeout(TRUSTED_IDLE_TIME)
                    .exceptionSorter(SqlFailure.CONNECTION_LOST::is);
        }
        connector.configure(pool.connectionFactoryConfiguration());
        if (definition.isolationLevel() != -1) {
            pool.connectionFactoryConfiguration().jdbcTransactionIsolation(definition.isolationLevel());
        }
        return settings.get();
    }

    /** Agroal counts only with its metrics on, which would slow each use if they were on from the start. */
    private static boolean isInUse(AgroalDataSource pool) {
        pool.getConfiguration().setMetricsEnabled(true);
        return pool.getMetrics().activeCount() > 0;
    }
}
