package io.beanpot.internal.component.invocation;

import jakarta.enterprise.context.spi.CreationalContext;
import jakarta.transaction.Transaction;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An instance of a bean class, with the interceptor instances and dependent objects that share its life. */
public final class BeanInstance {
    /** The bean, and then the interceptors by their slots. */
    final Object[] objects;

    private final CreationalContext<?> dependents;
    private @Nullable Transaction openTransaction;

    public BeanInstance(Object[] objects, CreationalContext<?> dependents) {
        this.objects = objects;
        this.dependents = dependents;
    }

    public Object bean() {
        return objects[0];
    }

    public List<Object> objects() {
        return List.of(objects);
    }

    public CreationalContext<?> dependents() {
        return dependents;
    }

    /** The transaction that a stateful bean began itself and left open for its next call. */
    public @Nullable Transaction openTransaction() {
        return openTransaction;
    }

    public @Nullable Transaction takeOpenTransaction() {
        Transaction taken = openTransaction;
        openTransaction = null;
        return taken;
    }

    void setOpenTransaction(@Nullable Transaction transaction) {
        openTransaction = transaction;
    }
}
