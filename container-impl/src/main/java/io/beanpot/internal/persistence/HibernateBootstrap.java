package io.beanpot.internal.persistence;

import io.beanpot.internal.jdbc.Database;
import io.beanpot.internal.lang.Lazy;
import io.beanpot.internal.model.PersistenceUnitDefinition;
import io.beanpot.internal.naming.Namespace;
import io.beanpot.internal.problem.Causes;
import io.beanpot.internal.problem.Problem;
import io.beanpot.internal.transaction.Transactions;
import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.ValidationMode;
import java.util.HashMap;
import java.util.Map;
import org.hibernate.boot.model.naming.PhysicalNamingStrategy;
import org.hibernate.boot.model.naming.PhysicalNamingStrategyStandardImpl;
import org.hibernate.boot.registry.BootstrapServiceRegistry;
import org.hibernate.boot.registry.StandardServiceRegistryBuilder;
import org.hibernate.bytecode.spi.BytecodeProvider;
import org.hibernate.cfg.AvailableSettings;
import org.hibernate.jpa.boot.internal.EntityManagerFactoryBuilderImpl;
import org.hibernate.jpa.boot.internal.PersistenceUnitInfoDescriptor;
import org.hibernate.tool.schema.spi.CommandAcceptanceException;

/**
 * Starts Hibernate for one unit, on the container's database, transactions, CDI and validator.
 *
 * @param configured the properties that Beanpot's configuration sets for all units
 */
record HibernateBootstrap(
        PersistenceUnitDefinition definition,
        Database database,
        Namespace namespace,
        Transactions transactions,
        boolean validation,
        Map<String, String> configured) {

    /** It takes long to make, and Hibernate empties its caches whenever a unit has started or closed. */
    static final Lazy<BytecodeProvider> BYTECODE = new Lazy<>(LazyProxies::new);

    InjectedCallbacks newCallbacks() {
        return new InjectedCallbacks(() -> (BeanManager)
                namespace.find("java:comp/BeanManager").orElseThrow().get());
    }

    EntityManagerFactory start(InjectedCallbacks callbacks) {
        try {
            return namespace.enter(() -> {
                Map<String, String> properties = UnitProperties.of(definition, database, namespace.loader());
                properties.putAll(configured);
                SchemaGeneration.decide(properties, configured, database);
                UnitInfo unit =
                        new UnitInfo(definition, properties, database.dataSource(definition.jta()), namespace.loader());
                return new EntityManagerFactoryBuilderImpl(
                        new PersistenceUnitInfoDescriptor(unit), settings(properties, callbacks)) {
                    @Override
                    protected StandardServiceRegistryBuilder getStandardServiceRegistryBuilder(
                            BootstrapServiceRegistry services) {
                        return super.getStandardServiceRegistryBuilder(services)
                                .addService(BytecodeProvider.class, BYTECODE.get());
                    }
                }.build();
            });
        } catch (Exception e) {
            throw new Problem(
                    definition.place(),
                    "the persistence unit \"" + definition.name() + "\" does not start: " + explain(e),
                    e);
        }
    }

    private static String explain(Exception failure) {
        return Causes.of(failure).stream()
                .filter(CommandAcceptanceException.class::isInstance)
                .findFirst()
                .map(statement -> String.valueOf(statement.getMessage()))
                .orElseGet(() -> Causes.summary(failure));
    }

    private Map<String, Object> settings(Map<String, String> properties, InjectedCallbacks callbacks)
            throws ReflectiveOperationException {
        Map<String, Object> settings = new HashMap<>();
        if (definition.jta()) {
            settings.put(AvailableSettings.JTA_PLATFORM, new ContainerJtaPlatform(transactions));
        }
        settings.put(AvailableSettings.BEAN_CONTAINER, callbacks);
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
        settings.put(
                AvailableSettings.PHYSICAL_NAMING_STRATEGY,
                new ReservedWords(namespace
                        .loader()
                        .loadClass(naming.strip())
                        .asSubclass(PhysicalNamingStrategy.class)
                        .getConstructor()
                        .newInstance()));
        return settings;
    }
}
