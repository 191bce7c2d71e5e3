package io.beanpot.test.internal.entities;

import io.beanpot.internal.entry.testing.TestUnit;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityNotFoundException;
import jakarta.persistence.PersistenceUnitUtil;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/** A transaction that is rolled back, in which entities are written and read again. */
record TrialTransaction(EntityManager manager) {
    private static final Set<Thread> TRYING = ConcurrentHashMap.newKeySet();

    /** Hibernate warns of each statement that fails. In a trial that is a finding, and is reported as one. */
    private static final java.util.logging.Logger SQL_ERRORS =
            java.util.logging.Logger.getLogger("org.hibernate.orm.jdbc.error");

    static {
        if (SQL_ERRORS.getFilter() == null) {
            SQL_ERRORS.setFilter(entry -> !TRYING.contains(Thread.currentThread()));
        }
    }

    static <T> T run(TestUnit unit, Function<TrialTransaction, T> work) {
        TRYING.add(Thread.currentThread());
        try {
            return unit.tryOut(manager -> work.apply(new TrialTransaction(manager)));
        } catch (AssertionError | StackOverflowError e) { // Hibernate asserts what a broken equals can violate.
            throw new IllegalStateException(
                    e instanceof StackOverflowError ? "a call recurses without end" : "Hibernate fails with " + e, e);
        } finally {
            TRYING.remove(Thread.currentThread());
        }
    }

    void write(BuiltEntities made) {
        made.persistIn(manager);
    }

    Object reload(Object entity) {
        Object id = ids().getIdentifier(entity);
        manager.clear();
        return Optional.<Object>ofNullable(manager.find(entity.getClass(), id))
                .orElseThrow(() -> new EntityNotFoundException("it is not found under its id " + EntityState.show(id)));
    }

    PersistenceUnitUtil ids() {
        return manager.getEntityManagerFactory().getPersistenceUnitUtil();
    }
}
