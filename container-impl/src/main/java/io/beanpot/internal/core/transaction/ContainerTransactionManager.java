package io.beanpot.internal.core.transaction;

import static java.util.Objects.requireNonNullElse;

import com.arjuna.ats.arjuna.coordinator.TransactionReaper;
import io.beanpot.internal.core.monitor.Monitor;
import jakarta.transaction.HeuristicMixedException;
import jakarta.transaction.HeuristicRollbackException;
import jakarta.transaction.InvalidTransactionException;
import jakarta.transaction.NotSupportedException;
import jakarta.transaction.RollbackException;
import jakarta.transaction.Status;
import jakarta.transaction.Synchronization;
import jakarta.transaction.SystemException;
import jakarta.transaction.Transaction;
import jakarta.transaction.TransactionManager;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/** Narayana's manager with one container's time-out, and with callbacks for transactions that Narayana refuses. */
final class ContainerTransactionManager implements TransactionManager {
    private static final System.Logger LOG = System.getLogger(ContainerTransactionManager.class.getName());

    private final TransactionManager narayana = Narayana.manager();
    private final int defaultTimeout;
    private final ThreadLocal<Integer> timeout = ThreadLocal.withInitial(() -> 0);
    private final Map<Transaction, List<Synchronization>> lateCallbacks = new ConcurrentHashMap<>();

    private final ThreadLocal<@Nullable Transaction> ending = new ThreadLocal<>();
    final Queue<StagedFailure> stagedFailures = new ConcurrentLinkedQueue<>();

    final OpenTransactions open;
    private volatile boolean hasReaper;

    ContainerTransactionManager(Duration defaultTimeout, Monitor monitor) {
        this.open = new OpenTransactions(monitor);
        this.defaultTimeout =
                (int) Math.min(Integer.MAX_VALUE, defaultTimeout.plusMillis(999).toSeconds());
    }

    /** Calls back when the current transaction ends, which is already bound to roll back. */
    void registerLate(Transaction doomed, Synchronization synchronization) {
        lateCallbacks
                .computeIfAbsent(doomed, key -> new CopyOnWriteArrayList<>())
                .add(synchronization);
    }

    @Override
    public void begin() throws NotSupportedException, SystemException {
        begin(timeout.get());
    }

    void begin(int seconds) throws NotSupportedException, SystemException {
        if (!hasReaper) {
            // This waits for a thread that is making the reaper. Narayana's own way to it does not, and a half-made one
            // keeps a transaction after its end, and warns of a time-out.
            TransactionReaper.instantiate();
            hasReaper = true;
        }
        narayana.setTransactionTimeout(seconds == 0 ? defaultTimeout : seconds);
        narayana.begin();
        Transaction transaction = narayana.getTransaction();
        open.begun(transaction, () -> abandon(transaction));
    }

    @Override
    public void commit()
            throws RollbackException, HeuristicMixedException, HeuristicRollbackException, SystemException {
        Transaction transaction = running();
        if (!stagedFailures.isEmpty() && getStatus() == Status.STATUS_ACTIVE) {
            Optional.ofNullable(stagedFailures.poll()).ifPresent(failure -> failure.stage(transaction));
        }
        Transaction outer = ending.get();
        ending.set(transaction);
        try {
            commitTruthfully(transaction);
            open.committed(transaction);
        } catch (RollbackException
                | HeuristicMixedException
                | HeuristicRollbackException
                | SystemException
                | RuntimeException e) {
            open.failedToCommit(transaction, e);
            throw e;
        } finally {
            ending.set(outer);
            runLateCallbacks(transaction);
        }
    }

    @Override
    public void rollback() throws SystemException {
        Transaction transaction = running();
        if (getStatus() == Status.STATUS_ROLLEDBACK) {
            open.explain(transaction, "it timed out");
        }
        Transaction outer = ending.get();
        ending.set(transaction);
        try {
            narayana.rollback();
        } finally {
            ending.set(outer);
            open.rolledBack(transaction);
            runLateCallbacks(transaction);
        }
    }

    @Override
    public int getStatus() throws SystemException {
        return narayana.getStatus();
    }

    @Override
    public @Nullable Transaction getTransaction() throws SystemException {
        return narayana.getTransaction();
    }

    @Override
    public void setRollbackOnly() throws SystemException {
        narayana.setRollbackOnly();
        open.explain(running(), "setRollbackOnly was called");
    }

    @Override
    public void setTransactionTimeout(int seconds) throws SystemException {
        if (seconds < 0) {
            throw new SystemException("A transaction time-out is 0 for the default, or more, not " + seconds);
        }
        timeout.set(seconds);
    }

    /** Narayana leaves a transaction on its thread while it tells the callbacks how that has ended. */
    boolean hasJustEnded(Transaction transaction) throws SystemException {
        return transaction.equals(ending.get())
                && (transaction.getStatus() == Status.STATUS_COMMITTED
                        || transaction.getStatus() == Status.STATUS_ROLLEDBACK);
    }

    int exchangeTimeout(int seconds) {
        int previous = timeout.get();
        timeout.set(seconds);
        return previous;
    }

    @Override
    public @Nullable Transaction suspend() throws SystemException {
        return narayana.suspend();
    }

    @Override
    public void resume(Transaction transaction) throws InvalidTransactionException, SystemException {
        narayana.resume(transaction);
    }

    Transaction running() throws SystemException {
        Transaction transaction = getTransaction();
        if (transaction == null) {
            throw new IllegalStateException("This thread has no transaction");
        }
        return transaction;
    }

    /** Narayana also reports a rollback when the last resource has committed, or may have. */
    private void commitTruthfully(Transaction transaction)
            throws RollbackException, HeuristicMixedException, HeuristicRollbackException, SystemException {
        try {
            narayana.commit();
        } catch (RollbackException e) {
            if (LastResource.of(transaction)
                    .filter(LastResource::mayHaveCommitted)
                    .isPresent()) {
                throw (HeuristicMixedException) new HeuristicMixedException().initCause(CommitFailure.reasonOf(e));
            }
            LastResource.of(transaction).ifPresent(LastResource::dropReceipt);
            CommitFailure explained = new CommitFailure(e);
            throw explained.followsCaughtError()
                    ? (RollbackException)
                            new RollbackException(explained.getMessage()).initCause(CommitFailure.reasonOf(e))
                    : e;
        }
        LastResource.of(transaction).ifPresent(LastResource::dropReceipt);
    }

    /** Rolls back a transaction that nobody else will end, whichever thread it is on. */
    private void abandon(Transaction transaction) throws SystemException {
        open.explain(transaction, "it was left open");
        if (transaction.equals(getTransaction())) {
            rollback();
            return;
        }
        try {
            if (transaction.getStatus() == Status.STATUS_ACTIVE
                    || transaction.getStatus() == Status.STATUS_MARKED_ROLLBACK) {
                transaction.rollback();
            }
        } finally {
            open.rolledBack(transaction);
            runLateCallbacks(transaction);
        }
    }

    private void runLateCallbacks(Transaction transaction) {
        List<Synchronization> waiting = lateCallbacks.isEmpty() ? null : lateCallbacks.remove(transaction);
        for (Synchronization synchronization : requireNonNullElse(waiting, List.<Synchronization>of())) {
            try {
                synchronization.afterCompletion(Status.STATUS_ROLLEDBACK);
            } catch (RuntimeException e) {
                LOG.log(System.Logger.Level.WARNING, "A callback failed after its transaction rolled back", e);
            }
        }
    }
}
