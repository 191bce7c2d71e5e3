package io.beanpot.internal.subsystem.persistence.hibernate;

import io.beanpot.internal.subsystem.persistence.provider.CallbackInstances;
import io.beanpot.internal.subsystem.persistence.provider.RunningUnit;
import io.beanpot.internal.subsystem.persistence.provider.SchemaGeneration;
import io.beanpot.internal.subsystem.persistence.provider.SchemaStatements;
import io.beanpot.internal.subsystem.persistence.provider.UnitInfo;
import io.beanpot.internal.subsystem.persistence.provider.UnitSetup;
import io.beanpot.internal.support.lang.Lazy;
import io.beanpot.internal.support.lang.OptionalLibrary;
import io.beanpot.internal.support.mapping.IdSource;
import io.beanpot.internal.support.mapping.MappedEntity;
import io.beanpot.internal.support.platform.Edition;
import io.beanpot.internal.support.problem.Causes;
import jakarta.persistence.EntityManagerFactory;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.hibernate.boot.model.naming.PhysicalNamingStrategy;
import org.hibernate.boot.model.naming.PhysicalNamingStrategyStandardImpl;
import org.hibernate.cfg.AvailableSettings;
import org.hibernate.jpa.HibernatePersistenceProvider;
import org.hibernate.tool.schema.Action;

/** A unit that Hibernate runs, on the container's database, transactions, CDI and validator. */
final class HibernateUnit implements RunningUnit {
    private static final OptionalLibrary ENVERS =
            new OptionalLibrary("org.hibernate.envers.Audited", "org.hibernate.orm:hibernate-envers");

    private static final OptionalLibrary JCACHE =
            new OptionalLibrary("org.hibernate.cache.jcache.ConfigSettings", "org.hibernate.orm:hibernate-jcache");

    private final HibernateGeneration hibernate;
    private final InjectedCallbacks callbacks;
    private final List<Runnable> generatorResets;
    private final Lazy<List<MappedEntity>> entities;

    private HibernateUnit(HibernateGeneration hibernate, InjectedCallbacks callbacks) {
        this.hibernate = hibernate;
        this.callbacks = callbacks;
        this.generatorResets =
                hibernate.generators().flatMap(HibernateInternals::resetsOf).toList();
        this.entities = new Lazy<>(hibernate::entities);
    }

    static HibernateUnit start(UnitSetup setup) throws ReflectiveOperationException, SQLException {
        Map<String, String> properties = HibernateProperties.of(setup);
        if (ENVERS.isPresent()) {
            properties.putIfAbsent("hibernate.cdi.extensions", "true"); // For its revision listener.
        }
        boolean foreignQueries = HibernateProperties.isForAnotherProvider(setup.definition())
                && properties.putIfAbsent(AvailableSettings.QUERY_STARTUP_CHECKING, "false") == null;
        SchemaGeneration generation = SchemaGeneration.decide(properties, setup, "hibernate.");
        if (generation.unasked()) {
            // Nobody asked for the rows of an import.sql, which may be meant for another unit.
            properties.putIfAbsent("hibernate.hbm2ddl.skip_default_import_file", "true");
            if (Edition.CURRENT != Edition.EE11) { // That key came only with Hibernate 6.6.
                properties.putIfAbsent(
                        "hibernate.hbm2ddl.import_files",
                        "io/beanpot/internal/subsystem/persistence/hibernate/no-import.sql");
            }
        }
        Catalogs catalogs = new Catalogs(setup.database(), properties);
        SchemaStatements statements =
                new SchemaStatements(setup, properties, new SchemaHabits(generation.action(), catalogs));
        InjectedCallbacks callbacks = new InjectedCallbacks(new CallbackInstances(setup));
        Map<String, Object> settings = settings(setup, properties, catalogs);
        settings.put(AvailableSettings.BEAN_CONTAINER, callbacks);
        settings.put(SchemaGeneration.ACTION, Action.valueOf(generation.action().name()));
        properties.putIfAbsent(AvailableSettings.HBM2DDL_HALT_ON_ERROR, "true");
        if (!properties.containsKey(AvailableSettings.SCHEMA_MANAGEMENT_TOOL)) {
            settings.put(AvailableSettings.SCHEMA_MANAGEMENT_TOOL, new SchemaTool(statements));
        }

        HibernateGeneration hibernate = new HibernateGeneration(
                UnitInfo.withoutRoot(setup, HibernatePersistenceProvider.class.getName(), properties), settings);
        try {
            HibernateUnit unit = new HibernateUnit(hibernate, callbacks);
            catalogs.addSynonyms();
            if (foreignQueries) {
                // Hibernate is stricter about JPQL than the provider that has accepted them on the server.
                new TreeMap<>(hibernate.invalidNamedQueries())
                        .forEach((name, failure) -> setup.tolerate(
                                "Hibernate refuses the named query " + name + ": " + Causes.summary(failure),
                                "It fails where it is used."));
            }
            statements.moveGeneratorsPastLoadedIds(unit);
            return unit;
        } catch (RuntimeException | SQLException e) {
            hibernate.factory().close();
            throw e;
        }
    }

    @Override
    public EntityManagerFactory factory() {
        return hibernate.factory();
    }

    @Override
    public Optional<List<MappedEntity>> entities() {
        return Optional.of(entities.get());
    }

    @Override
    public List<IdSource> idSources() {
        return hibernate
                .ids()
                .flatMap(id -> HibernateInternals.sourceOf(id, hibernate::nameOf).stream())
                .toList();
    }

    @Override
    public Map<String, String> identities() {
        Map<String, String> columns = new TreeMap<>();
        hibernate.ids().filter(HibernateInternals::isIdentity).forEach(id -> columns.put(id.table(), id.column()));
        return columns;
    }

    @Override
    public void forgetRows() {
        hibernate.factory().getCache().evictAllRegions();
        hibernate.factory().getStatistics().clear();
        generatorResets.forEach(Runnable::run);
    }

    @Override
    public void destroyCallbacks() {
        callbacks.stop();
    }

    private static Map<String, Object> settings(UnitSetup setup, Map<String, String> properties, Catalogs catalogs)
            throws ReflectiveOperationException {
        Map<String, Object> settings = new HashMap<>(setup.validationSettings());
        if (setup.definition().jta()) {
            settings.put(AvailableSettings.JTA_PLATFORM, new ContainerJtaPlatform(setup.transactions()));
        }
        if (usesJCache(properties)) {
            settings.put(AvailableSettings.CACHE_REGION_FACTORY, OwnCacheManager.of(setup.transactions()));
        }
        String naming = properties.getOrDefault(
                AvailableSettings.PHYSICAL_NAMING_STRATEGY, PhysicalNamingStrategyStandardImpl.class.getName());
        Class<? extends PhysicalNamingStrategy> strategy =
                setup.namespace().loader().loadClass(naming.strip()).asSubclass(PhysicalNamingStrategy.class);
        settings.put(
                AvailableSettings.PHYSICAL_NAMING_STRATEGY,
                new ReservedWords(strategy.getConstructor().newInstance(), catalogs::keeps));
        return settings;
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
}
