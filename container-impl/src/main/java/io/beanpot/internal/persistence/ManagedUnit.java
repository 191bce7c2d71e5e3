package io.beanpot.internal.persistence;

import io.beanpot.internal.lang.Lazy;
import io.beanpot.internal.model.PersistenceUnitDefinition;
import io.beanpot.internal.model.Reference;
import io.beanpot.internal.problem.Problem;
import io.beanpot.internal.proxy.Proxies;
import io.beanpot.internal.transaction.Transactions;
import jakarta.persistence.EntityManagerFactory;

/** A persistence unit, which starts when it is first needed. */
public final class ManagedUnit implements AutoCloseable {
    private final PersistenceUnitDefinition definition;
    private final Lazy<EntityManagerFactory> factory;
    private final Transactions transactions;
    private volatile boolean used;

    ManagedUnit(PersistenceUnitDefinition definition, HibernateBootstrap bootstrap, Transactions transactions) {
        this.definition = definition;
        this.transactions = transactions;
        // Schema generation must not end up in the transaction of whoever first uses the unit.
        this.factory = new Lazy<>(() -> transactions.outside(bootstrap::start));
    }

    public EntityManagerFactory factory() {
        return factory.get();
    }

    /** A transaction-scoped entity manager, as an {@code EntityManager} or as Hibernate's subtype of it. */
    public Object entityManager(Class<?> type, Reference.PersistenceContext reference) {
        return Proxies.create(type, new ContainerEntityManager(this, new TransactionScope(this, reference)));
    }

    public void requireJta(String place) {
        if (!definition.jta()) {
            throw new Problem(
                    place,
                    "the unit \"" + definition.name()
                            + "\" is RESOURCE_LOCAL, so it has no container-managed entity manager. Use @PersistenceUnit, or make it JTA.");
        }
    }

    Transactions transactions() {
        return transactions;
    }

    PersistenceUnitDefinition definition() {
        return definition;
    }

    void markUsed() {
        used = true;
    }

    boolean isUsed() {
        return used;
    }

    @Override
    public void close() {
        factory.ifMade().filter(EntityManagerFactory::isOpen).ifPresent(EntityManagerFactory::close);
    }

    @Override
    public String toString() {
        return definition.name();
    }
}
