package io.beanpot.internal.entry.testing;

import io.beanpot.internal.core.transaction.Transactions;
import io.beanpot.internal.subsystem.persistence.ManagedUnit;
import io.beanpot.internal.support.lang.Tasks;
import io.beanpot.internal.support.lang.Teardown;
import io.beanpot.internal.support.mapping.MappedEntity;
import jakarta.persistence.CacheRetrieveMode;
import jakarta.persistence.CacheStoreMode;
import jakarta.persistence.EntityManager;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/** A persistence unit, for generating and checking its entities. */
public record TestUnit(ManagedUnit managed, Transactions transactions) {
    public void start() {
        managed.factory();
    }

    public List<MappedEntity> entities() {
        return managed.entities();
    }

    /** Joins the current transaction, or else commits one of its own. */
    public void write(Consumer<EntityManager> work) {
        if (!managed.isJta()) {
            managed.factory().runInTransaction(work);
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
                EntityManager manager = afterwards.add(managed.factory().createEntityManager());
                manager.setCacheRetrieveMode(CacheRetrieveMode.BYPASS);
                manager.setCacheStoreMode(CacheStoreMode.BYPASS);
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
}
