package io.beanpot.internal.subsystem.persistence;

import io.beanpot.internal.application.model.PersistenceUnitDefinition;
import io.beanpot.internal.core.config.KeyFamily;
import io.beanpot.internal.core.naming.Namespace;
import io.beanpot.internal.core.transaction.Transactions;
import io.beanpot.internal.subsystem.jdbc.Database;
import io.beanpot.internal.support.lang.Lazy;
import io.beanpot.internal.support.lang.OptionalLibrary;
import io.beanpot.internal.support.problem.Causes;
import io.beanpot.internal.support.problem.Problem;
import io.beanpot.internal.support.problem.Tolerance;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.ValidationMode;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.hibernate.boot.model.naming.PhysicalNamingStrategy;
import org.hibernate.boot.model.naming.PhysicalNamingStrategyStandardImpl;
import org.hibernate.boot.registry.BootstrapServiceRegistry;
import org.hibernate.boot.registry.StandardServiceRegistryBuilder;
import org.hibernate.bytecode.spi.BytecodeProvider;
import org.hibernate.cfg.AvailableSettings;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.jpa.boot.internal.EntityManagerFactoryBuilderImpl;
import org.hibernate.jpa.boot.internal.PersistenceUnitInfoDescriptor;
import org.hibernate.query.NamedQueryValidationException;
import org.hibernate.query.spi.QueryEngine;
import org.hibernate.tool.schema.spi.CommandAcceptanceException;

/**
 * Starts Hibernate for one unit, on the container's database, transactions, CDI and validator.
 *
 * @param configured the properties that Beanpot's configuration sets for all units
 * @param oneOfSeveral whether the application has other units
 */
record HibernateBootstrap(
        PersistenceUnitDefinition definition,
        Database database,
        Namespace namespace,
        Transactions transactions,
        boolean validation,
        Map<String, String> configured,
        boolean oneOfSeveral,
        Tolerance tolerance) {
    private static final OptionalLibrary ENVERS =
            new OptionalLibrary("org.hibernate.envers.Audited", "org.hibernate.orm:hibernate-envers");

    private static final OptionalLibrary JCACHE =
            new OptionalLibrary("org.hibernate.cache.jcache.ConfigSettings", "org.hibernate.orm:hibernate-jcache");

    /** Shared, as it is slow to make. That is safe: Hibernate empties its caches when a unit starts or closes. */
    static final Lazy<BytecodeProvider> BYTECODE = new Lazy<>(LazyProxies::new);

    EntityManagerFactory start(InjectedCallbacks callbacks) {
        try {
            return namespace.enter(() -> build(callbacks));
        } catch (Exception | OutOfMemoryError e) {
            throw Causes.of(e).stream()
                    .filter(Problem.class::isInstance)
                    .map(Problem.class::cast)
                    .filter(problem -> problem.place().equals(describe()))
                    .findFirst()
                    .orElseGet(() -> new Problem(
                            definition.place(),
                            "the persistence unit \"" + definition.name() + "\" does not start: " + explain(e),
                            e));
        }
    }

    /** The unit as the place of a warning. */
    private String describe() {
        return definition.place() + ", unit \"" + definition.name() + "\"";
    }

    void tolerate(String rule, String outcome) {
        tolerance.tolerate(describe(), rule, outcome);
    }

    private EntityManagerFactory build(InjectedCallbacks callbacks) throws ReflectiveOperationException, SQLException {
        Map<String, String> properties = UnitProperties.of(definition, database, namespace.loader());
        properties.putAll(configured);
        if (ENVERS.isPresent()) {
            properties.putIfAbsent(AvailableSettings.ALLOW_EXTENSIONS_IN_CDI, "true"); // For its revision listener.
        }
        boolean foreignQueries = UnitProperties.isForAnotherProvider(definition)
                && properties.putIfAbsent(AvailableSettings.QUERY_STARTUP_CHECKING, "false") == null;
        SchemaGeneration.decide(properties, configured, database);
        Catalogs catalogs = new Catalogs(database, properties);
        SchemaTool schemaTool = new SchemaTool(this, catalogs, SchemaGeneration.addSchemas(properties, database));
        Map<String, Object> settings = settings(properties, callbacks, catalogs);
        if (!properties.containsKey(AvailableSettings.SCHEMA_MANAGEMENT_TOOL)) {
            settings.put(AvailableSettings.SCHEMA_MANAGEMENT_TOOL, schemaTool);
        }
        UnitInfo unit = new UnitInfo(definition, properties, database.dataSource(definition.jta()), namespace.loader());
        EntityManagerFactory factory =
                new EntityManagerFactoryBuilderImpl(new PersistenceUnitInfoDescriptor(unit), settings) {
                    @Override
                    protected StandardServiceRegistryBuilder getStandardServiceRegistryBuilder(
                            BootstrapServiceRegistry services) {
                        return super.getStandardServiceRegistryBuilder(services)
                                .addService(BytecodeProvider.class, BYTECODE.get());
                    }
                }.build();
        try {
            catalogs.addSynonyms();
            if (foreignQueries) {
                checkNamedQueries(factory);
            }
            if (schemaTool.hasLoadedRows() && database.needsSchema()) {
                moveGenerators(factory);
            }
            return factory;
        } catch (RuntimeException | SQLException e) {
            factory.close();
            throw e;
        }
    }

    /** Hibernate is stricter about JPQL than the provider that has accepted them on the server. */
    private void checkNamedQueries(EntityManagerFactory factory) {
        QueryEngine engine = factory.unwrap(SessionFactoryImplementor.class).getQueryEngine();
        new TreeMap<>(engine.getNamedObjectRepository().checkNamedQueries(engine))
                .forEach((name, failure) -> tolerate(
                        "Hibernate refuses the named query " + name + ": " + Causes.summary(failure),
                        "It fails where it is used."));
    }

    private void moveGenerators(EntityManagerFactory factory) throws SQLException {
        Set<String> tables = LoadedIds.moveGeneratorsPast(factory, database);
        if (!tables.isEmpty()) {
            tolerate(
                    "its scripts insert ids into " + String.join(", ", tables)
                            + " that a generator will give again. Let the scripts restart the generators.",
                    "Beanpot moves them past those ids.");
        }
    }

    /** Hibernate also picks JCache unasked, if it has no other cache. */
    private static boolean usesJCache(Map<String, String> properties) {
        boolean off = "false".equals(properties.get(AvailableSettings.USE_SECOND_LEVEL_CACHE))
                && !"true".equals(properties.get(AvailableSettings.USE_QUERY_CACHE));
        return !off
                && properties
                        .getOrDefault(AvailableSettings.CACHE_REGION_FACTORY, "jcache")
                        .strip()
                        .matches("jcache|(org\\.hibernate\\.cache\\.jcache\\.(internal\\.)?)?JCacheRegionFactory")
                && JCACHE.isPresent();
    }

    private static String explain(Throwable failure) {
        if (Causes.of(failure).stream().anyMatch(OutOfMemoryError.class::isInstance)) {
            return "Hibernate ran out of memory. It plans a join for each path of eager associations, and a large model has"
                    + " millions. Limit them with "
                    + KeyFamily.PERSISTENCE_PROPERTY.key(AvailableSettings.MAX_FETCH_DEPTH)
                    + " = 2, or give the JVM more memory.";
        }
        if (Causes.of(failure).stream().anyMatch(NamedQueryValidationException.class::isInstance)) {
            return Causes.summary(failure) + " To let a query fail only where it is used, set "
                    + KeyFamily.PERSISTENCE_PROPERTY.key(AvailableSettings.QUERY_STARTUP_CHECKING) + " = false.";
        }
        return Causes.of(failure).stream()
                .filter(CommandAcceptanceException.class::isInstance)
                .findFirst()
                .map(statement -> statement.getMessage() + " To pass over such statements, as servers do, set "
                        + KeyFamily.PERSISTENCE_PROPERTY.key(AvailableSettings.HBM2DDL_HALT_ON_ERROR) + " = false.")
                .orElseGet(() -> Causes.summary(failure));
    }

    private Map<String, Object> settings(Map<String, String> properties, InjectedCallbacks callbacks, Catalogs catalogs)
            throws ReflectiveOperationException {
        Map<String, Object> settings = new HashMap<>();
        if (definition.jta()) {
            settings.put(AvailableSettings.JTA_PLATFORM, new ContainerJtaPlatform(transactions));
        }
        settings.put(AvailableSettings.BEAN_CONTAINER, callbacks);
        if (usesJCache(properties)) {
            settings.put(AvailableSettings.CACHE_REGION_FACTORY, OwnCacheManager.of(transactions));
        }
        if (!properties.containsKey(AvailableSettings.JSON_FORMAT_MAPPER) && MissingJsonMapper.isNeeded()) {
            settings.put(AvailableSettings.JSON_FORMAT_MAPPER, new MissingJsonMapper());
        }
        if (validation) {
            settings.put(
                    AvailableSettings.JAKARTA_VALIDATION_FACTORY,
                    namespace.find("java:comp/ValidatorFactory").orElseThrow().get());
        } else {
            settings.put(AvailableSettings.JAKARTA_VALIDATION_MODE, ValidationMode.NONE);
        }
        String naming = properties.getOrDefault(
                AvailableSettings.PHYSICAL_NAMING_STRATEGY, PhysicalNamingStrategyStandardImpl.class.getName());
        Class<? extends PhysicalNamingStrategy> strategy =
                namespace.loader().loadClass(naming.strip()).asSubclass(PhysicalNamingStrategy.class);
        settings.put(
                AvailableSettings.PHYSICAL_NAMING_STRATEGY,
                new ReservedWords(strategy.getConstructor().newInstance(), catalogs::keeps));
        return settings;
    }
}
