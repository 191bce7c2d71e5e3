package io.beanpot.internal.core.transaction;

import static java.util.Objects.requireNonNull;

import io.beanpot.internal.support.lang.Tasks;
import jakarta.transaction.RollbackException;
import jakarta.transaction.Status;
import jakarta.transaction.Synchronization;
import jakarta.transaction.SystemException;
import jakarta.transaction.Transaction;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Registers what is to run when the current transaction ends. */
public final class CompletionCallbacks {
    private final Transactions transactions;
    private final ContainerTransactionManager manager;
    private final Map<ResourceKey, Object> resources = new ConcurrentHashMap<>();

    /** The transaction whose interposed callback is running on this thread. */
    private final ThreadLocal<@Nullable Transaction> flushing = new ThreadLocal<>();

    private record ResourceKey(Transaction transaction, Object key) {}

    CompletionCallbacks(Transactions transactions, ContainerTransactionManager manager) {
        this.transactions = transactions;
        this.manager = manager;
    }

    /**
     * Calls back around the end of the current transaction, even if that is already doomed. The second call runs
     * outside the finished transaction, so it can begin others.
     */
    public void register(Synchronization synchronization) {
        Transaction transaction = current();
        Synchronization detaching = new BeforeAndAfter(
                synchronization::beforeCompletion,
                status -> transactions.outside(Tasks.of(() -> synchronization.afterCompletion(status))));
        if (transaction.equals(flushing.get()) && !transactions.isDoomed()) {
            Narayana.registry().registerInterposedSynchronization(detaching); // Saves the exception below.
            return;
        }
        try {
            transaction.registerSynchronization(detaching);
        } catch (RollbackException | IllegalStateException | SystemException refused) {
            if (transactions.isDoomed()) {
                manager.registerLate(transaction, synchronization);
            } else {
                // Narayana takes only interposed callbacks once those have begun, as when Hibernate flushes.
                Narayana.registry().registerInterposedSynchronization(detaching);
            }
        }
    }

    /** Calls a persistence provider back, which flushes after the application's own callbacks have had their say. */
    public void interpose(Synchronization provider) {
        Transaction transaction = current();
        Runnable flush = () -> {
            Transaction outer = flushing.get();
            flushing.set(transaction);
            try {
                provider.beforeCompletion();
            } finally {
                flushing.set(outer);
            }
        };
        Narayana.registry().registerInterposedSynchronization(new BeforeAndAfter(flush, provider::afterCompletion));
    }

    /** Tells an action, after the current transaction ends, whether it committed. */
    public void after(Consumer<Boolean> action) {
        register(new BeforeAndAfter(() -> {}, status -> action.accept(status == Status.STATUS_COMMITTED)));
    }

    /** Makes the commit of the current transaction fail, which is louder than a mark for rollback. */
    public void veto(RuntimeException reason) {
        Runnable refuse = () -> {
            throw reason;
        };
        register(new BeforeAndAfter(refuse, status -> {}));
    }

    /** A resource that is opened once per transaction and closed after it. Unlike the registry's, it outlasts a time-out. */
    public <T> T resource(Object key, Class<T> type, Supplier<? extends T> open, Consumer<? super T> close) {
        ResourceKey scoped = new ResourceKey(current(), key);
        T resource = type.cast(resources.get(scoped));
        if (resource == null) {
            T opened = open.get();
            resources.put(scoped, opened);
            after(committed -> close.accept(type.cast(requireNonNull(resources.remove(scoped)))));
            return opened;
        }
        return resource;
    }

    private Transaction current() {
        return requireNonNull(transactions.current(), "transaction");
    }

    /** A {@link Synchronization} made of two lambdas. */
    record BeforeAndAfter(Runnable before, IntConsumer after) implements Synchronization {
        @Override
        public void beforeCompletion() {
            before.run();
        }

        @Override
        public void afterCompletion(int status) {
            after.accept(status);
        }
    }
}
