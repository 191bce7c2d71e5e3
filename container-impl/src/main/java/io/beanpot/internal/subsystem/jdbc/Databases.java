package io.beanpot.internal.subsystem.jdbc;

import io.beanpot.internal.application.model.ResourceDefinition;
import io.beanpot.internal.core.config.Configuration;
import io.beanpot.internal.core.config.KeyFamily;
import io.beanpot.internal.core.config.ResetMode;
import io.beanpot.internal.core.config.Setting;
import io.beanpot.internal.core.monitor.Monitor;
import io.beanpot.internal.core.storage.DataFolder;
import io.beanpot.internal.core.transaction.Recoverable;
import io.beanpot.internal.core.transaction.Recovery;
import io.beanpot.internal.core.transaction.Transactions;
import io.beanpot.internal.support.inject.ResourceId;
import io.beanpot.internal.support.lang.Teardown;
import io.beanpot.internal.support.problem.Problems;
import io.beanpot.internal.support.problem.Spelling;
import io.beanpot.internal.support.sql.RestoreFailure;
import io.beanpot.internal.support.sql.Vendor;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.sql.DataSource;

/** Decides which database each name of the application means. None is opened before it is checked or used. */
public final class Databases implements Recovery.Source, AutoCloseable {
    static final String DEFAULT_ID = "default";

    /** What WildFly and GlassFish call their default data sources. */
    private static final Set<String> SERVERS_DEFAULTS = Set.of("ExampleDS", "__default");

    private static final System.Logger LOG = System.getLogger(Databases.class.getName());

    private record Configured(ResourceDefinition.Origin origin, Database database, boolean transactional) {
        DataSource dataSource() {
            return database.dataSource(transactional);
        }
    }

    private final Transactions transactions;
    private final Configuration configuration;
    private final Optional<DataFolder> folder;
    private final ClassLoader loader;
    private final Monitor monitor;
    private final Teardown teardown = new Teardown();
    private final List<Configured> configured = new ArrayList<>();
    private final Map<String, Database> placeholders = new HashMap<>();
    private final List<Database> all = new CopyOnWriteArrayList<>();

    Databases(
            Transactions transactions,
            Monitor monitor,
            Configuration configuration,
            Optional<DataFolder> folder,
            ClassLoader loader,
            Problems problems) {
        this.transactions = transactions;
        this.configuration = configuration;
        this.folder = folder;
        this.loader = loader;
        this.monitor = monitor;
        for (ResourceDefinition.Database definition : new ConfiguredDataSources(configuration).read(problems)) {
            problems.check(() -> configured.add(new Configured(
                    definition.origin(),
                    add(definition, connectorForConfigured(definition)),
                    definition.transactional())));
        }
    }

    /** The data source that the configuration has for a name. */
    Optional<DataSource> configuredFor(String name) {
        return configured.stream()
                .filter(entry ->
                        Configuration.isSameName(ResourceId.of(entry.origin().name()), ResourceId.of(name)))
                .findFirst()
                .map(Configured::dataSource);
    }

    /** The transactional ones, or else all: a non-transactional one mostly leads to the same database as another. */
    List<DataSource> configured() {
        boolean anyTransactional = configured.stream().anyMatch(Configured::transactional);
        return configured.stream()
                .filter(entry -> entry.transactional() == anyTransactional)
                .map(Configured::dataSource)
                .toList();
    }

    /**
     * The data source for a name that the application does not define.
     *
     * @param imitated the database that the application seems to be written for
     */
    synchronized DataSource undefined(String name, Optional<Vendor> imitated) {
        Optional<DataSource> named = configuredFor(name);
        if (named.isPresent()) {
            return named.get();
        }
        String id = SERVERS_DEFAULTS.contains(ResourceId.of(name)) ? DEFAULT_ID : ResourceId.of(name);
        if (!placeholders.containsKey(id)) {
            logUndefined(name, id);
        }
        return configuredFor(DEFAULT_ID)
                .orElseGet(() -> placeholders
                        .computeIfAbsent(id, key -> addH2(name, id, imitated))
                        .dataSource(true));
    }

    /** The data source for a definition of the application's, unless the configuration overrides it. */
    DataSource define(ResourceDefinition.Database definition) {
        String name = definition.origin().name();
        return configuredFor(name).orElseGet(() -> {
            if (!configuration.get(Setting.DATABASE_REPLACE_URLS)) {
                if (definition.origin().source() != ResourceDefinition.Source.WEB_PROJECT) {
                    return add(definition, Connector.of(definition, loader)).dataSource(definition.transactional());
                }
                LOG.log(
                        System.Logger.Level.INFO,
                        "The database of {0} is taken for the server''s, and is not used. To use it, set {1}",
                        definition.origin().place(),
                        KeyFamily.DATA_SOURCE_URL.key(ResourceId.of(name)));
                if (folder.isPresent()) {
                    return undefined(name, Optional.empty());
                }
            }
            String url = definition.properties().getOrDefault("url", "");
            Optional<Vendor> imitated = Vendor.named(url).or(() -> Vendor.named(definition.className()));
            return configuredFor(DEFAULT_ID)
                    .flatMap(Database::behind)
                    .orElseGet(() -> add(definition, EmbeddedH2.inMemory(url, imitated)))
                    .dataSource(definition.transactional());
        });
    }

    /** Connects to each configured database, so that one out of reach fails the start and not some later call. */
    void check(Problems problems) {
        if (folder.isPresent()) {
            // Recovery must know of it, though the application may only look it up later.
            undefined(DEFAULT_ID, Optional.empty());
        }
        for (Configured entry : configured) {
            try {
                entry.database().pools().plain().close();
            } catch (SQLException e) {
                problems.add(entry.origin().place(), String.valueOf(e.getMessage()), e);
            }
        }
    }

    /**
     * Takes charge of the users' databases that are to be restored, and restores those that a run has left changed.
     *
     * @param restoreOnClose whether closing the container restores them, as a reset does
     */
    void claim(boolean restoreOnClose, Problems problems) {
        for (Configured entry : configured) {
            try {
                entry.database().claim(transactions.node(), restoreOnClose);
            } catch (SQLException | RestoreFailure e) {
                problems.add(entry.origin().place(), String.valueOf(e.getMessage()), e);
            }
        }
    }

    void protect(Problems problems) {
        all.forEach(database -> problems.check(database::protect));
    }

    /** Whether other containers may write to one of its databases while this one is idle. */
    public boolean areShared() {
        return all.stream().anyMatch(Database::isClaimed);
    }

    public void setIdle(boolean idle) {
        all.forEach(database -> database.setIdle(idle));
    }

    @Override
    public boolean anyLasts() {
        return all.stream().anyMatch(database -> !database.isInMemory());
    }

    /** Those that may hold a prepared branch: of this run, or with a data folder also of an earlier one. */
    @Override
    public List<Recoverable> recoverable() {
        return all.stream()
                .filter(database -> (folder.isPresent() && !database.isInMemory())
                        ? !database.isYetToBeMade()
                        : database.pools().isUsed())
                .<Recoverable>map(database -> database)
                .toList();
    }

    /** Why a reset would leave some database's rows behind. */
    Optional<String> obstacleToReset() {
        return all.stream()
                .flatMap(database -> database.obstacleToReset().stream())
                .findFirst();
    }

    RowBaseline baseline() {
        return new RowBaseline(all, Map.of());
    }

    @Override
    public void close() {
        teardown.close();
    }

    private void logUndefined(String name, String id) {
        if (!id.equals(DEFAULT_ID)) {
            String h2 = folder.isPresent() ? "an H2 database in the data folder" : "an in-memory H2 database";
            String used = configuredFor(DEFAULT_ID).isPresent() ? "the default one" : h2;
            LOG.log(System.Logger.Level.INFO, "Nothing defines the data source {0}, so it is {1}", name, used);
        }
        List<String> others = configured.stream()
                .map(entry -> entry.origin().name())
                .filter(other -> !other.equals(DEFAULT_ID))
                .toList();
        Spelling.similar(id, others)
                .ifPresent(other -> LOG.log(
                        System.Logger.Level.WARNING,
                        "The application asks for the data source {0}, and the configuration has {1}. If that is meant, set {2}",
                        name,
                        other,
                        KeyFamily.DATA_SOURCE_URL.key(id)));
    }

    private Database addH2(String name, String id, Optional<Vendor> imitated) {
        Connector h2 = folder.map(data -> EmbeddedH2.inFolder(data.databases(), id, imitated))
                .orElseGet(() -> EmbeddedH2.inMemory("", imitated));
        return add(ResourceDefinition.Database.named(name), h2);
    }

    private Connector connectorForConfigured(ResourceDefinition.Database definition) {
        Connector connector = Connector.of(definition, loader);
        Optional<ResetMode> reset = new ConfiguredDataSources(configuration)
                .resetOf(definition.origin().name());
        if (reset.isPresent()) {
            return connector.as(reset.get() == ResetMode.RESTORE ? Ownership.RESTORED : Ownership.SKIPPED);
        } else if (!configuration.get(Setting.DATABASE_SCRATCH)) {
            return connector;
        }
        return connector.is(Vendor.H2)
                ? EmbeddedH2.inMemory(connector.url(), Optional.empty())
                : teardown.add(new ScratchDatabase(connector, definition.origin()))
                        .connector();
    }

    private Database add(ResourceDefinition.Database definition, Connector connector) {
        Database database = new Database(
                definition.withDefaultPoolSize(configuration.get(Setting.DATABASE_POOL_SIZE)),
                connector,
                transactions,
                monitor);
        all.add(database);
        return teardown.add(database);
    }
}
