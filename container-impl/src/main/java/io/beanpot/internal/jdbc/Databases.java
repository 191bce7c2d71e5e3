package io.beanpot.internal.jdbc;

import io.beanpot.internal.config.Configuration;
import io.beanpot.internal.config.Setting;
import io.beanpot.internal.lang.Teardown;
import io.beanpot.internal.model.ResourceDefinition;
import io.beanpot.internal.naming.ResourceId;
import io.beanpot.internal.transaction.Transactions;
import java.util.HashMap;
import java.util.Map;

/** The databases of one container. None is opened before its first connection. */
public final class Databases implements AutoCloseable {
    private static final System.Logger LOG = System.getLogger(Databases.class.getName());
    private static final String DEFAULT_ID = "default";

    private final Transactions transactions;
    private final Configuration configuration;
    private final ClassLoader loader;
    private final Map<String, Database> undefined = new HashMap<>();
    private final Teardown opened = new Teardown();

    public Databases(Transactions transactions, Configuration configuration, ClassLoader loader) {
        this.transactions = transactions;
        this.configuration = configuration;
        this.loader = loader;
    }

    public synchronized Database defaultDatabase() {
        return undefined.computeIfAbsent(DEFAULT_ID, this::inMemory);
    }

    /** The database for a name that nothing defines. */
    public synchronized Database standInFor(String name) {
        return undefined.computeIfAbsent(ResourceId.of(name), id -> {
            LOG.log(
                    System.Logger.Level.INFO,
                    "Nothing defines the data source {0}, so it is an in-memory H2 database",
                    name);
            return inMemory(id);
        });
    }

    public Database define(ResourceDefinition.Database definition) {
        String name = definition.origin().name();
        int poolSize =
                definition.maxPoolSize() > 0 ? definition.maxPoolSize() : configuration.get(Setting.DATABASE_POOL_SIZE);
        Connector connector = configuration.get(Setting.DATABASE_REPLACE_URLS)
                ? Connector.privateH2(definition.properties().getOrDefault("url", "") + " " + definition.className())
                : Connector.of(definition, loader);
        return opened.add(new Database(name, connector, poolSize, definition.isolationLevel(), transactions));
    }

    @Override
    public void close() {
        opened.close();
    }

    private Database inMemory(String id) {
        return opened.add(new Database(
                id, Connector.privateH2(""), configuration.get(Setting.DATABASE_POOL_SIZE), -1, transactions));
    }
}
