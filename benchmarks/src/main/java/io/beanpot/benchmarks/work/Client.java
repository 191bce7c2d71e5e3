package io.beanpot.benchmarks.work;

import io.beanpot.benchmarks.orders.Clerk;
import io.beanpot.benchmarks.orders.Purchases;
import io.beanpot.benchmarks.sessions.Calculator;
import jakarta.ejb.embeddable.EJBContainer;
import javax.naming.NamingException;

/** The application, in whichever container is on the class path. */
final class Client implements AutoCloseable {
    private final EJBContainer container = EJBContainer.createEJBContainer();

    @SuppressWarnings("BanJNDI") // The standard way to a bean.
    <T> T bean(Class<T> type) {
        try {
            return type.cast(container.getContext().lookup("java:global/app/" + type.getSimpleName()));
        } catch (NamingException e) {
            throw new IllegalStateException(e);
        }
    }

    /** A call, or in the full application a message that becomes a row. */
    void use(boolean full) throws InterruptedException {
        if (full) {
            bean(Purchases.class).send("tea");
            Clerk.awaitStored();
        } else if (bean(Calculator.class).addInTransaction(1, 2) != 3) {
            throw new IllegalStateException("The call went wrong");
        }
    }

    @Override
    public void close() {
        container.close();
    }
}
