package io.beanpot.internal.subsystem.persistence;

import io.beanpot.internal.application.model.Reference;
import io.beanpot.internal.support.lang.Lazy;
import jakarta.ejb.EJBException;
import jakarta.persistence.EntityManager;
import jakarta.persistence.SynchronizationType;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;

/** A container-managed persistence context. It closes when its last transaction or stateful session lets go of it. */
final class PersistenceContext {
    private final ManagedUnit unit;
    private final SynchronizationType synchronization;
    private final Lazy<EntityManager> manager;
    private final AtomicInteger holders = new AtomicInteger();

    PersistenceContext(ManagedUnit unit, Reference.PersistenceContext reference) {
        this.unit = unit;
        this.synchronization = reference.synchronization();
        this.manager = new Lazy<>(() -> unit.factory().createEntityManager(synchronization, reference.properties()));
    }

    /** The context of the current transaction. If that has none yet, it gets the given one. */
    static PersistenceContext ofTransaction(ManagedUnit unit, Supplier<PersistenceContext> candidate) {
        return unit.transactions()
                .completions()
                .resource(unit, PersistenceContext.class, () -> candidate.get().hold(), PersistenceContext::release);
    }

    EntityManager manager() {
        return manager.get();
    }

    SynchronizationType synchronization() {
        return synchronization;
    }

    /** Makes this the context of the current transaction, if there is one: Persistence 3.2, 7.9.1. */
    void bind() {
        if (unit.transactions().isRunning()) {
            if (!ofTransaction(unit, () -> this).equals(this)) {
                throw new EJBException(
                        "The transaction has a persistence context of the unit " + unit
                                + " already, so a stateful bean cannot bring its extended one into it. Call the stateful bean first, or in a transaction of its own.");
            } else if (synchronization == SynchronizationType.SYNCHRONIZED
                    && !unit.transactions().isDoomed()) {
                manager().joinTransaction();
            }
        }
    }

    PersistenceContext hold() {
        holders.incrementAndGet();
        return this;
    }

    void release() {
        if (holders.decrementAndGet() == 0) {
            manager.ifMade().ifPresent(EntityManager::close);
        }
    }
}
