package io.beanpot.internal.persistence;

import io.beanpot.internal.model.Reference;
import io.beanpot.internal.proxy.Proxies;
import io.beanpot.internal.reflect.Members;
import io.beanpot.internal.serial.ContainerObject;
import io.beanpot.internal.transaction.Transactions;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Query;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Behind an injected entity manager: finds the current transaction's persistence context. Persistence 3.2, 7.9.1. */
final class TransactionScopedEntityManager implements InvocationHandler, ContainerObject {
    private static final Set<String> NEED_A_TRANSACTION =
            Set.of("persist", "merge", "remove", "refresh", "flush", "lock", "getLockMode", "joinTransaction");

    private final ManagedUnit unit;
    private final Reference.PersistenceContext reference;
    private final Transactions transactions;

    TransactionScopedEntityManager(
            ManagedUnit unit, Reference.PersistenceContext reference, Transactions transactions) {
        this.unit = unit;
        this.reference = reference;
        this.transactions = transactions;
    }

    @Override
    public @Nullable Object invoke(Object proxy, Method method, @Nullable Object @Nullable [] given) throws Exception {
        @Nullable Object[] arguments = Proxies.arguments(given);
        if (Members.isObjectMethod(method)) {
            return Proxies.answerObjectMethod(this, method, arguments);
        } else if (method.getName().equals("close") || method.getName().equals("getTransaction")) {
            throw new IllegalStateException(method.getName() + " is not allowed on a container-managed entity manager");
        }
        return transactions.current() != null
                ? Members.invoke(method, ofTransaction(), arguments)
                : withoutTransaction(method, arguments);
    }

    @Override
    public String toString() {
        return "Entity manager of " + unit;
    }

    private EntityManager ofTransaction() {
        return transactions.resource(unit, EntityManager.class, this::create, EntityManager::close);
    }

    /**
     * Each call has a context of its own, which is emptied rather than closed, as a query or an unwrapped session may
     * live on. It holds no connection between statements.
     */
    private @Nullable Object withoutTransaction(Method method, @Nullable Object[] arguments) throws Exception {
        if (NEED_A_TRANSACTION.contains(method.getName())) {
            throw new jakarta.persistence.TransactionRequiredException(method.getName()
                    + " needs a transaction, and there is none. Call it from a bean method that has one.");
        }
        EntityManager manager = create();
        try {
            Object result = Members.invoke(method, manager, arguments);
            return result instanceof Query query && method.getReturnType().isInterface()
                    ? DetachingQuery.around(query, method.getReturnType(), manager)
                    : result;
        } finally {
            manager.clear();
        }
    }

    private EntityManager create() {
        return unit.factory().createEntityManager(reference.synchronization(), reference.properties());
    }
}
