package io.beanpot.internal.jdbc;

import io.agroal.api.AgroalDataSource;
import io.agroal.api.configuration.supplier.AgroalDataSourceConfigurationSupplier;
import io.agroal.api.transaction.TransactionIntegration;
import io.agroal.narayana.NarayanaTransactionIntegration;
import io.beanpot.internal.lang.Lazy;
import io.beanpot.internal.transaction.Transactions;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.Optional;
import java.util.Properties;
import java.util.stream.Stream;
import javax.sql.DataSource;

/** One database, with a pool for the connections that join transactions and another for those that do not. */
public final class Database implements AutoCloseable {
    private static final Duration ACQUISITION_TIMEOUT = Duration.ofSeconds(30);

    private final String name;
    private final Connector connector;
    private final int poolSize;
    private final int isolationLevel;
    private final Lazy<AgroalDataSource> joiningPool;
    private final Lazy<AgroalDataSource> plainPool;
    private final DataSource joining;
    private final DataSource plain;
    private volatile boolean closed;

    Database(String name, Connector connector, int poolSize, int isolationLevel, Transactions transactions) {
        this.name = name;
        this.connector = connector;
        this.poolSize = poolSize;
        this.isolationLevel = isolationLevel;
        this.joiningPool = new Lazy<>(
                () -> open(new NarayanaTransactionIntegration(transactions.manager(), transactions.registry())));
        this.plainPool = new Lazy<>(() -> open(TransactionIntegration.none()));
        this.joining = new ContainerDataSource(this, () -> connect(joiningPool));
        this.plain = new ContainerDataSource(this, () -> connect(plainPool));
    }

    public static Optional<Database> behind(Object dataSource) {
        return dataSource instanceof ContainerDataSource own ? Optional.of(own.database()) : Optional.empty();
    }

    public DataSource dataSource(boolean transactional) {
        return transactional ? joining : plain;
    }

    /** Whether it starts out empty and ends with the JVM. */
    public boolean isInMemory() {
        return connector.url().startsWith("jdbc:h2:mem:");
    }

    @Override
    public void close() throws SQLException {
        boolean used = joiningPool.ifMade().isPresent() || plainPool.ifMade().isPresent();
        closed = true;
        Stream.of(joiningPool, plainPool).forEach(pool -> pool.ifMade().ifPresent(AgroalDataSource::close));
        if (used && connector.owned()) {
            try (Connection connection = org.h2.Driver.load().connect(connector.url() + ";USER=sa", new Properties());
                    Statement statement = connection.createStatement()) {
                statement.execute("SHUTDOWN");
            }
        }
    }

    @Override
    public String toString() {
        return name;
    }

    private Connection connect(Lazy<AgroalDataSource> pool) throws SQLException {
        if (closed) {
            throw new SQLException("The container of the data source " + name + " is closed");
        }
        return pool.get().getConnection();
    }

    private AgroalDataSource open(TransactionIntegration integration) {
        var settings = new AgroalDataSourceConfigurationSupplier();
        var pool = settings.connectionPoolConfiguration()
                .maxSize(poolSize)
                .acquisitionTimeout(ACQUISITION_TIMEOUT)
                .transactionIntegration(integration);
        connector.configure(pool.connectionFactoryConfiguration());
        if (isolationLevel != -1) {
            pool.connectionFactoryConfiguration().jdbcTransactionIsolation(isolationLevel);
        }
        return new io.agroal.pool.DataSource(settings.get());
    }
}
