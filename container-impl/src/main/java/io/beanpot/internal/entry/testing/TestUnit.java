package io.beanpot.internal.entry.testing;

import io.beanpot.internal.core.config.Setting;
import io.beanpot.internal.core.transaction.Transactions;
import io.beanpot.internal.subsystem.persistence.ManagedUnit;
import io.beanpot.internal.support.lang.Tasks;
import io.beanpot.internal.support.lang.Teardown;
import io.beanpot.internal.support.mapping.MappedEntity;
import io.beanpot.internal.support.problem.Problem;
import jakarta.persistence.CacheRetrieveMode;
import jakarta.persistence.CacheStoreMode;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityTransaction;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/** A persistence unit, for generating and checking its entities. */
public record TestUnit(ManagedUnit managed, Transactions transactions) {
    public void start() {
        managed.factory();
    }

    public List<MappedEntity> entities() {
        return managed.entities()
                .orElseThrow(
                        () -> new Problem(
                                "the persistence unit \"" + managed + "\"",
                                "generating and checking entities needs Hibernate's mapping, and "
                                        + Setting.PERSISTENCE_PROVIDER.key()
                                        + " names another provider. Use a dataset, or set that key to hibernate for this test."));
    }

    /** Joins the current transaction, or else commits one of its own. */
    public void write(Consumer<EntityManager> work) {
        if (!managed.isJta()) {
            commitLocally(work);
        } else if (transactions.current() != null) {
            work.accept(managed.transactional());
        } else {
            transactions.inNew(Tasks.of(() -> work.accept(managed.transactional())));
        }
    }

    /** Works in a transaction of its own that is rolled back, and past the second-level cache. */
    public <T> T tryOut(Function<EntityManager, T> work) {
        return transactions.outside(() -> {
            try (Teardown afterwards = new Teardown()) {
                if (managed.isJta()) {
                    transactions.begin();
                    afterwards.then(transactions::rollback);
                }
                EntityManager manager = open(afterwards);
                manager.setProperty("jakarta.persistence.cache.retrieveMode", CacheRetrieveMode.BYPASS);
                manager.setProperty("jakarta.persistence.cache.storeMode", CacheStoreMode.BYPASS);
                if (!managed.isJta()) {
                    manager.getTransaction().begin();
                    afterwards.then(manager.getTransaction()::rollback);
                }
                return work.apply(manager);
            }
        });
    }

    @Override
    public String toString() {
        return managed.toString();
    }

    private void commitLocally(Consumer<EntityManager> work) {
        try (Teardown afterwards = new Teardown()) {
            EntityManager manager = open(afterwards);
            EntityTransaction transaction = manager.getTransaction();
            transaction.begin();
            afterwards.then(() -> {
                if (transaction.isActive()) {
                    transaction.rollback();
                }
            });
            work.accept(manager);
            transaction.commit();
        }
    }

    @SuppressWarnings("UnnecessaryMethodReference") // It is AutoCloseable only since Jakarta EE 10.
    private EntityManager open(Teardown afterwards) {
        EntityManager manager = managed.factory().createEntityManager();
        afterwards.then(manager::close);
        return manager;
    }
}
