package io.beanpot.test.internal.entities;

import io.beanpot.internal.core.transaction.Transactions;
import io.beanpot.internal.subsystem.persistence.ManagedUnit;
import io.beanpot.internal.support.lang.Teardown;
import jakarta.persistence.CacheRetrieveMode;
import jakarta.persistence.CacheStoreMode;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityNotFoundException;
import jakarta.persistence.PersistenceUnitUtil;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/** A transaction that is rolled back, in which entities are written and read again. */
record Trial(EntityManager manager) {
    private static final Set<Thread> TRYING = ConcurrentHashMap.newKeySet();

    /** Hibernate warns of each statement that fails. In a trial that is a finding, and is reported as one. */
    private static final java.util.logging.Logger SQL_ERRORS =
            java.util.logging.Logger.getLogger("org.hibernate.orm.jdbc.error");

    static {
        if (SQL_ERRORS.getFilter() == null) {
            SQL_ERRORS.setFilter(entry -> !TRYING.contains(Thread.currentThread()));
        }
    }

    static <T> T run(ManagedUnit unit, Transactions transactions, Function<Trial, T> work) {
        return transactions.outside(() -> {
            try (Teardown afterwards = new Teardown()) {
                TRYING.add(Thread.currentThread());
                afterwards.then(() -> TRYING.remove(Thread.currentThread()));
                if (unit.isJta()) {
                    transactions.begin();
                    afterwards.then(transactions::rollback);
                }
                EntityManager manager = afterwards.add(unit.factory().createEntityManager());
                manager.setCacheRetrieveMode(CacheRetrieveMode.BYPASS);
                manager.setCacheStoreMode(CacheStoreMode.BYPASS);
                if (!unit.isJta()) {
                    manager.getTransaction().begin();
                    afterwards.then(manager.getTransaction()::rollback);
                }
                return work.apply(new Trial(manager));
            } catch (AssertionError | StackOverflowError e) { // Hibernate asserts what a broken equals can violate.
                throw new IllegalStateException(
                        e instanceof StackOverflowError ? "a call recurses without end" : "Hibernate fails with " + e,
                        e);
            }
        });
    }

    void write(Made made) {
        made.persistIn(manager);
    }

    Object reload(Object entity) {
        Object id = ids().getIdentifier(entity);
        manager.clear();
        return Optional.<Object>ofNullable(manager.find(entity.getClass(), id))
                .orElseThrow(() -> new EntityNotFoundException("it is not found under its id " + Snapshots.show(id)));
    }

    PersistenceUnitUtil ids() {
        return manager.getEntityManagerFactory().getPersistenceUnitUtil();
    }
}
