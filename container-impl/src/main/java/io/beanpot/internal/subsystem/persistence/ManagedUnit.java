package io.beanpot.internal.subsystem.persistence;

import io.beanpot.internal.application.model.PersistenceUnitDefinition;
import io.beanpot.internal.application.model.Reference;
import io.beanpot.internal.core.transaction.Transactions;
import io.beanpot.internal.subsystem.jdbc.Database;
import io.beanpot.internal.support.lang.Lazy;
import io.beanpot.internal.support.mapping.IdSource;
import io.beanpot.internal.support.mapping.MappedEntity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.SynchronizationType;
import java.util.List;
import java.util.Map;

/** A persistence unit, which starts when it is first needed. */
public final class ManagedUnit implements AutoCloseable {
    private static final Reference.PersistenceContext SYNCHRONIZED =
            new Reference.PersistenceContext("", false, SynchronizationType.SYNCHRONIZED, Map.of());

    private final PersistenceUnitDefinition definition;
    private final Database database;
    private final InjectedCallbacks callbacks;
    private final Lazy<Started> started;
    private final Transactions transactions;
    private volatile boolean used;

    ManagedUnit(HibernateBootstrap bootstrap) {
        this.definition = bootstrap.definition();
        this.transactions = bootstrap.transactions();
        this.database = bootstrap.database();
        this.callbacks = new InjectedCallbacks(bootstrap.namespace());
        // Schema generation must not end up in the transaction of whoever first uses the unit.
        this.started = new Lazy<>(() -> new Started(transactions.outside(() -> bootstrap.start(callbacks))));
    }

    public EntityManagerFactory factory() {
        return started.get().factory();
    }

    public Database database() {
        return database;
    }

    /** A transaction-scoped entity manager that first runs a check where it is called without a transaction. */
    EntityManager injectedEntityManager(Runnable withoutTransaction) {
        TransactionScope scope = new TransactionScope(this, SYNCHRONIZED);
        return ContainerEntityManager.create(EntityManager.class, this, (method, arguments) -> {
            if (transactions.current() == null) {
                withoutTransaction.run();
            }
            return scope.call(method, arguments);
        });
    }

    Transactions transactions() {
        return transactions;
    }

    PersistenceUnitDefinition definition() {
        return definition;
    }

    /** Makes it start with the container, also in a narrowed deployment. */
    void markUsed() {
        used = true;
    }

    boolean isUsed() {
        return used;
    }

    public boolean isJta() {
        return definition.jta();
    }

    public List<MappedEntity> entities() {
        return started.get().entities().get();
    }

    public List<IdSource> idSources() {
        return started.get().generators().idSources();
    }

    /** The entity manager of the current transaction, which gets one if it has none. */
    public EntityManager transactional() {
        return PersistenceContext.ofTransaction(this, () -> new PersistenceContext(this, SYNCHRONIZED))
                .manager();
    }

    boolean isStarted() {
        return started.ifMade().isPresent();
    }

    void destroyCallbacks() {
        callbacks.stop();
    }

    /** Forgets all that it remembers of the database: its caches, its statistics and the ids that its generators hold. */
    public void forgetRows() {
        started.ifMade().ifPresent(unit -> unit.generators().forget());
    }

    /** Closes it so that its next use starts it again. */
    void stop() {
        close();
        started.take();
    }

    @Override
    public void close() {
        started.ifMade()
                .map(Started::factory)
                .filter(EntityManagerFactory::isOpen)
                .ifPresent(EntityManagerFactory::close);
    }

    @Override
    public String toString() {
        return definition.name();
    }

    private record Started(
            EntityManagerFactory factory, HibernateInternals generators, Lazy<List<MappedEntity>> entities) {
        Started(EntityManagerFactory factory) {
            this(factory, new HibernateInternals(factory), new Lazy<>(() -> MetamodelReader.entitiesOf(factory)));
        }
    }
}
