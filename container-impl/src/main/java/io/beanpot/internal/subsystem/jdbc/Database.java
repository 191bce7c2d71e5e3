package io.beanpot.internal.subsystem.jdbc;

import io.beanpot.ContainerException;
import io.beanpot.internal.application.model.ResourceDefinition;
import io.beanpot.internal.core.config.KeyFamily;
import io.beanpot.internal.core.config.Setting;
import io.beanpot.internal.core.monitor.Monitor;
import io.beanpot.internal.core.transaction.AbortedByDatabase;
import io.beanpot.internal.core.transaction.Recoverable;
import io.beanpot.internal.core.transaction.Transactions;
import io.beanpot.internal.support.inject.ResourceId;
import io.beanpot.internal.support.lang.Teardown;
import io.beanpot.internal.support.problem.Causes;
import io.beanpot.internal.support.problem.Problem;
import io.beanpot.internal.support.sql.Vendor;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Optional;
import javax.sql.DataSource;
import javax.sql.XAConnection;
import javax.sql.XADataSource;
import org.jspecify.annotations.Nullable;

/** One database of the application. */
public final class Database implements Recoverable, AutoCloseable {
    /** MySQL gives it the state of a deadlock, though it undoes only the statement. */
    private static final int LOCK_WAIT_TIMEOUT = 1205;

    private final String name;
    private final int poolSize;
    private final Connector connector;
    private final boolean h2AsPostgreSql;
    private final ConnectionPools pools;
    private final Monitor monitor;
    private final DataSource joining;
    private final DataSource plain;
    private final Optional<PgJdbcInternals> pgJdbc;
    private final PostgreSqlCommitStatus receipts = new PostgreSqlCommitStatus();
    private @Nullable Boolean startedEmpty;
    private volatile boolean migrated;
    private volatile @Nullable SafetyCopy safetyCopy;
    private volatile boolean idle;

    Database(ResourceDefinition.Database definition, Connector connector, Transactions transactions, Monitor monitor) {
        this.monitor = monitor;
        this.name = definition.origin().name();
        this.poolSize = definition.maxPoolSize();
        this.connector = connector;
        this.h2AsPostgreSql = connector.isH2AsPostgreSql();
        this.pools = new ConnectionPools(definition, connector, new PoolEnlistment(this, transactions));
        this.pgJdbc = vendor().filter(known -> known != Vendor.POSTGRESQL).isPresent()
                ? Optional.empty()
                : PgJdbcInternals.visibleFrom(connector.provider());
        this.joining = new ContainerDataSource(this, () -> ConnectionHandle.open(this, Optional.of(transactions)));
        this.plain = new ContainerDataSource(this, () -> ConnectionHandle.open(this, Optional.empty()));
    }

    public static Optional<Database> behind(Object dataSource) {
        return dataSource instanceof ContainerDataSource own ? Optional.of(own.database()) : Optional.empty();
    }

    public DataSource dataSource(boolean transactional) {
        return transactional ? joining : plain;
    }

    public Optional<Vendor> vendor() {
        return connector.vendor();
    }

    /** The vendor whose SQL it takes: its own, or the one that an H2 imitates. */
    public Optional<Vendor> dialect() {
        return connector.dialect();
    }

    public int poolSize() {
        return poolSize;
    }

    public boolean isH2AsPostgreSql() {
        return h2AsPostgreSql;
    }

    /** Whether it is an H2 that the container runs in place of the application's database. */
    public boolean isEmbeddedH2() {
        return connector.ownership() == Ownership.OWN;
    }

    /** Says that migrations give it its schema. */
    public void markMigrated() {
        migrated = true;
    }

    public boolean isMigrated() {
        return migrated;
    }

    /** Whether nobody else would give it a schema: the container made it, or it is in memory and began empty. */
    public synchronized boolean needsSchema() throws SQLException {
        if (startedEmpty == null) {
            startedEmpty = isEmbeddedH2() || connector.ownership() == Ownership.SCRATCH || (isInMemory() && isEmpty());
        }
        return startedEmpty && !migrated;
    }

    public boolean isEmpty() throws SQLException {
        try (Connection connection = pools.plain();
                ResultSet tables = connection
                        .getMetaData()
                        .getTables(connection.getCatalog(), null, null, new String[] {"TABLE", "BASE TABLE"})) {
            while (tables.next()) {
                if (!"INFORMATION_SCHEMA".equalsIgnoreCase(tables.getString("TABLE_SCHEM"))) {
                    return false;
                }
            }
            return true;
        }
    }

    @Override
    public void recover(Scan scan) throws Exception {
        if (XADataSource.class.isAssignableFrom(connector.provider())) {
            XAConnection connection = pools.unpooled();
            try {
                scan.on(new XaBranch(connection.getXAResource(), connection.getConnection(), this));
            } finally {
                connection.close();
            }
        }
    }

    @Override
    public boolean isDurable() {
        return !isInMemory();
    }

    @Override
    public boolean hasCommitted(String receipt) throws SQLException {
        return connector.once(connection -> receipts.hasCommitted(connection, receipt));
    }

    PostgreSqlCommitStatus receipts() {
        return receipts;
    }

    /** Throws if the server would answer a commit on one of the driver's connections by rolling back. */
    void verify(Connection connection) throws SQLException {
        Optional<Throwable> error =
                pgJdbc.isEmpty() ? Optional.empty() : pgJdbc.get().fatalErrorOf(connection);
        if (error.isPresent()) {
            throw new AbortedByDatabase(this, error.get());
        }
    }

    /** Whether an error has undone the transaction so far, and the database lets it go on as if it were a new one. */
    boolean rollsBackSilently(SQLException error) {
        return switch (vendor().orElse(Vendor.POSTGRESQL)) {
            case POSTGRESQL, ORACLE -> false; // One refuses all that follows, and the other undoes only the statement.
            case MYSQL, MARIADB ->
                SqlFailure.TRANSACTION_ROLLBACK.is(error) && error.getErrorCode() != LOCK_WAIT_TIMEOUT;
            default -> SqlFailure.TRANSACTION_ROLLBACK.is(error);
        };
    }

    @Override
    public void close() {
        Teardown.run(
                pools::closePools, // Their transactions would be in the way.
                () -> Optional.ofNullable(safetyCopy).ifPresent(copy -> copy.close(idle)),
                pools);
    }

    /** Copies a claimed database's rows, once. Call it before they are first at risk. It throws if they could not be restored. */
    public void protect() {
        try {
            if (safetyCopy != null) {
                safetyCopy.take();
            }
        } catch (SQLException e) {
            String key = KeyFamily.DATA_SOURCE_RESET.key(ResourceId.of(name));
            throw new Problem(
                    key,
                    "the rows of " + this + " could not be restored after a test: " + Causes.summary(e)
                            + ("42501".equals(e.getSQLState())
                                    ? "\nA restore takes the owner of the tables, with the right to CREATE in the database."
                                    : "\nChange that.")
                            + " Or else remove this key, so that tests get a scratch database.",
                    e);
        }
    }

    /** Gives a user's PostgreSQL that is to be restored its {@link SafetyCopy}. Others get none. */
    void claim(String node, boolean restoreOnClose) throws SQLException {
        if (connector.ownership() == Ownership.RESTORED && isRestorable() && !isInMemory()) {
            safetyCopy = new SafetyCopy(this, connector, node, restoreOnClose);
        }
    }

    boolean isClaimed() {
        return safetyCopy != null;
    }

    void setIdle(boolean idle) {
        this.idle = idle;
    }

    @Override
    public String toString() {
        return "the data source " + name;
    }

    /** Opens it ahead of its first use, if it is in memory and the container's own. */
    public void openIfOwn() {
        try {
            if (isEmbeddedH2() && isInMemory()) {
                pools.plain().close();
            }
        } catch (SQLException e) {
            throw new ContainerException(String.valueOf(e.getMessage()), e);
        }
    }

    /** Where it is, without any password. */
    public String describe() {
        return isEmbeddedH2() ? "an H2 of the container's" : connector.toString();
    }

    ConnectionPools pools() {
        return pools;
    }

    public boolean isInMemory() {
        return connector.isInMemory();
    }

    /** Whether the configuration says that nothing in it is to be cleared. */
    public boolean isLeftAlone() {
        return connector.ownership() == Ownership.SKIPPED;
    }

    /** Whether its rows are the container's to delete. */
    public boolean mayBeCleared() {
        return !isLeftAlone() && (connector.ownership() != Ownership.GUEST || isInMemory());
    }

    Monitor monitor() {
        return monitor;
    }

    /** Why a reset could neither restore it nor pass over it. */
    Optional<String> obstacleToReset() {
        String key = KeyFamily.DATA_SOURCE_RESET.key(ResourceId.of(name));
        if (isRestorable() || isLeftAlone()) {
            return Optional.empty();
        } else if (connector.ownership() == Ownership.RESTORED) {
            return Optional.of("only a PostgreSQL or an in-memory H2 can be restored, and " + this + " is neither. Set "
                    + key + " to skip.");
        }
        return Optional.of(this + " is not the container's to clear. Set " + key + " to restore or skip, or "
                + Setting.DATABASE_SCRATCH.key() + " to true.");
    }

    /** Its rows as they are now. One that is in memory and still unused needs none. */
    Optional<DatabaseSnapshot> snapshot() throws SQLException {
        if (!isRestorable() || (isInMemory() && !pools.isUsed())) {
            return isLeftAlone() ? Optional.of(DatabaseSnapshot.NONE) : Optional.empty();
        }
        SafetyCopy copy = safetyCopy;
        if (copy != null) {
            return Optional.of(copy.snapshot());
        }
        return Optional.of(
                isInMemory() ? pools.snapshotOfH2() : PostgreSqlSnapshot.take(pools.admin(), pools::renewSessions));
    }

    private boolean isRestorable() {
        return switch (connector.ownership()) {
            case OWN, GUEST -> connector.isH2InMemory();
            case SCRATCH, RESTORED -> connector.isH2InMemory() || connector.is(Vendor.POSTGRESQL);
            case SKIPPED -> false;
        };
    }

    /** Whether it is an H2 file of the container's that nothing has created yet. */
    boolean isYetToBeMade() {
        return isEmbeddedH2()
                && !pools.isUsed()
                && !Files.exists(Path.of(connector.url().replaceAll("^jdbc:h2:file:|;.*", "") + ".mv.db"));
    }
}
