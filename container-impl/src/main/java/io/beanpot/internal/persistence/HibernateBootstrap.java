package io.beanpot.internal.persistence;

import io.beanpot.internal.jdbc.Database;
import io.beanpot.internal.model.PersistenceUnitDefinition;
import io.beanpot.internal.naming.Namespace;
import io.beanpot.internal.problem.Causes;
import io.beanpot.internal.problem.Problem;
import io.beanpot.internal.transaction.Transactions;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.ValidationMode;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.hibernate.cfg.AvailableSettings;
import org.hibernate.jpa.HibernatePersistenceProvider;

/** Starts Hibernate for one unit, on the container's database, transactions, CDI and validator. */
record HibernateBootstrap(
        PersistenceUnitDefinition definition,
        Database database,
        Namespace namespace,
        Transactions transactions,
        boolean validation) {

    EntityManagerFactory start() {
        try {
            return namespace.enter(() -> new HibernatePersistenceProvider()
                    .createContainerEntityManagerFactory(
                            new UnitInfo(definition, database.dataSource(definition.jta()), namespace.loader()),
                            settings()));
        } catch (RuntimeException e) {
            throw new Problem(
                    definition.place(),
                    "the persistence unit \"" + definition.name() + "\" does not start: " + Causes.summary(e),
                    e);
        }
    }

    private Map<String, Object> settings() {
        Map<String, Object> settings = new HashMap<>();
        if (definition.jta()) {
            settings.put(AvailableSettings.JTA_PLATFORM, new ContainerJtaPlatform(transactions));
        }
        settings.put(
                AvailableSettings.JAKARTA_CDI_BEAN_MANAGER,
                namespace.find("java:comp/BeanManager").orElseThrow().get());
        if (validation) {
            settings.put(
                    AvailableSettings.JAKARTA_VALIDATION_FACTORY,
                    namespace.find("java:comp/ValidatorFactory").orElseThrow().get());
        } else {
            settings.put(AvailableSettings.JAKARTA_VALIDATION_MODE, ValidationMode.NONE);
        }
        boolean asksForSchema = Stream.of(
                        AvailableSettings.HBM2DDL_AUTO, AvailableSettings.JAKARTA_HBM2DDL_DATABASE_ACTION)
                .anyMatch(definition.properties()::containsKey);
        if (database.isInMemory() && !asksForSchema) {
            settings.put(AvailableSettings.HBM2DDL_AUTO, "update");
        }
        return settings;
    }
}
