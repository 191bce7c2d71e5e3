package io.beanpot.internal.subsystem.persistence;

import io.beanpot.internal.application.model.PersistenceUnitDefinition;
import io.beanpot.internal.application.model.Reference;
import io.beanpot.internal.core.config.Setting;
import io.beanpot.internal.core.transaction.Transactions;
import io.beanpot.internal.subsystem.jdbc.Database;
import io.beanpot.internal.subsystem.persistence.provider.ProviderAdapter;
import io.beanpot.internal.subsystem.persistence.provider.RunningUnit;
import io.beanpot.internal.subsystem.persistence.provider.UnitSetup;
import io.beanpot.internal.support.lang.Lazy;
import io.beanpot.internal.support.mapping.IdSource;
import io.beanpot.internal.support.mapping.MappedEntity;
import io.beanpot.internal.support.problem.Causes;
import io.beanpot.internal.support.problem.Problem;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.SynchronizationType;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A persistence unit, which starts when it is first needed. */
public final class ManagedUnit implements AutoCloseable {
    private static final Reference.PersistenceContext SYNCHRONIZED =
            new Reference.PersistenceContext("", false, SynchronizationType.SYNCHRONIZED, Map.of());

    private final PersistenceUnitDefinition definition;
    private final Database database;
    private final ProviderAdapter provider;
    private final Lazy<RunningUnit> started;
    private final Transactions transactions;
    private volatile boolean used;

    ManagedUnit(UnitSetup setup, ProviderAdapter provider) {
        this.definition = setup.definition();
        this.transactions = setup.transactions();
        this.database = setup.database();
        this.provider = provider;
        // Schema generation must not end up in the transaction of whoever first uses the unit.
        this.started = new Lazy<>(() -> transactions.outside(() -> start(setup)));
    }

    public EntityManagerFactory factory() {
        return started.get().factory();
    }

    public Database database() {
        return database;
    }

    /** Does the slow parts of the start that run none of the application's code. */
    void preload() {
        database.openIfOwn();
        provider.preload();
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

    /** Nothing if Beanpot cannot read its provider's mapping. */
    public Optional<List<MappedEntity>> entities() {
        return started.get().entities();
    }

    public List<IdSource> idSources() {
        return started.get().idSources();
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
        started.ifMade().ifPresent(RunningUnit::destroyCallbacks);
    }

    /** Forgets all that it remembers of the database: its caches, its statistics and the ids that its generators hold. */
    public void forgetRows() {
        started.ifMade().ifPresent(RunningUnit::forgetRows);
    }

    /** Closes it so that its next use starts it again. */
    void stop() {
        close();
        started.take();
    }

    @Override
    public void close() {
        started.ifMade()
                .map(RunningUnit::factory)
                .filter(EntityManagerFactory::isOpen)
                .ifPresent(EntityManagerFactory::close);
    }

    @Override
    public String toString() {
        return definition.name();
    }

    private RunningUnit start(UnitSetup setup) {
        try {
            return setup.namespace().enter(() -> provider.start(setup));
        } catch (Exception | OutOfMemoryError e) {
            throw Causes.of(e).stream()
                    .filter(Problem.class::isInstance)
                    .map(Problem.class::cast)
                    .filter(problem -> problem.place().equals(setup.place())
                            || problem.place().equals(Setting.PERSISTENCE_PROVIDER.key()))
                    .findFirst()
                    .orElseGet(() -> new Problem(
                            definition.place(),
                            "the persistence unit \"" + this + "\" does not start: " + provider.explain(e, setup),
                            e));
        }
    }
}
