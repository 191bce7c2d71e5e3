package io.beanpot.internal.subsystem.persistence;

import io.beanpot.internal.application.model.Reference;
import io.beanpot.internal.support.reflect.Members;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Query;
import jakarta.persistence.SynchronizationType;
import jakarta.persistence.TransactionRequiredException;
import java.lang.reflect.Method;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the persistence context of the current transaction: Persistence 3.2, 7.7.2 and 7.7.4. */
record TransactionScope(ManagedUnit unit, Reference.PersistenceContext reference)
        implements ContainerEntityManager.Scope {
    private static final Set<String> NEED_A_TRANSACTION =
            Set.of("persist", "merge", "remove", "refresh", "flush", "lock", "getLockMode", "joinTransaction");

    @Override
    public @Nullable Object call(Method method, @Nullable Object[] arguments) throws Exception {
        if (unit.transactions().current() == null) {
            return withoutTransaction(method, arguments);
        }
        PersistenceContext context =
                PersistenceContext.ofTransaction(unit, () -> new PersistenceContext(unit, reference));
        if (context.synchronization() == SynchronizationType.UNSYNCHRONIZED
                && reference.synchronization() == SynchronizationType.SYNCHRONIZED) {
            throw new IllegalStateException("The transaction has an UNSYNCHRONIZED persistence context of the unit "
                    + unit + ", which a SYNCHRONIZED entity manager may not use");
        }
        return Members.invoke(method, context.manager(), arguments);
    }

    /**
     * Each call has a context of its own, which is emptied rather than closed, as a query or an unwrapped session may live
     * on. It holds no connection between statements.
     */
    private @Nullable Object withoutTransaction(Method method, @Nullable Object[] arguments) throws Exception {
        if (NEED_A_TRANSACTION.contains(method.getName())) {
            throw new TransactionRequiredException(method.getName()
                    + " needs a transaction, and there is none. Call it from a bean method that has one."
                    + " In a test, use @Transactional or container.inTransaction.");
        }
        EntityManager manager = new PersistenceContext(unit, reference).manager();
        try {
            Object result = Members.invoke(method, manager, arguments);
            return result instanceof Query query && method.getReturnType().isInterface()
                    ? DetachingQuery.around(query, method.getReturnType(), manager)
                    : result;
        } finally {
            manager.clear();
        }
    }
}
