package io.beanpot.internal.subsystem.persistence;

import io.beanpot.internal.support.proxy.Proxies;
import io.beanpot.internal.support.reflect.Members;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Query;
import jakarta.persistence.TypedQuery;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/** A query outside a transaction, whose results are detached as soon as they are read. */
final class DetachingQuery implements InvocationHandler {
    private final Query query;
    private final EntityManager manager;

    private DetachingQuery(Query query, EntityManager manager) {
        this.query = query;
        this.manager = manager;
    }

    static Object around(Query query, Class<?> type, EntityManager manager) {
        // A named query is declared as a Query, and applications cast it.
        Class<?> widest = type == Query.class && query instanceof TypedQuery<?> ? TypedQuery.class : type;
        return Proxies.create(widest, new DetachingQuery(query, manager));
    }

    @Override
    public @Nullable Object invoke(Object proxy, Method method, @Nullable Object @Nullable [] arguments)
            throws Exception {
        if (Members.isObjectMethod(method)) {
            return Proxies.answerObjectMethod(this, method, arguments);
        }
        try {
            // A lazy stream would hold its connection until it is closed, which few callers do.
            Object result = method.getName().equals("getResultStream")
                    ? query.getResultList().stream()
                    : Members.invoke(method, query, Proxies.arguments(arguments));
            return query.equals(result)
                            && !method.getName().equals("unwrap")
                            && method.getReturnType().isInstance(proxy)
                    ? proxy
                    : result;
        } finally {
            manager.clear();
        }
    }

    @Override
    public String toString() {
        return query.toString();
    }
}
