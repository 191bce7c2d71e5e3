package io.beanpot.internal.core.transaction;

import com.arjuna.ats.arjuna.coordinator.TxControl;
import io.beanpot.Action;
import io.beanpot.ContainerException;
import io.beanpot.Task;
import io.beanpot.internal.core.monitor.Monitor;
import io.beanpot.internal.core.storage.DataFolder;
import io.beanpot.internal.support.lang.Tasks;
import io.beanpot.internal.support.lang.Teardown;
import io.beanpot.internal.support.problem.Causes;
import jakarta.transaction.HeuristicMixedException;
import jakarta.transaction.HeuristicRollbackException;
import jakarta.transaction.RollbackException;
import jakarta.transaction.Status;
import jakarta.transaction.SystemException;
import jakarta.transaction.Transaction;
import jakarta.transaction.TransactionManager;
import jakarta.transaction.TransactionSynchronizationRegistry;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import javax.transaction.xa.XAResource;
import org.jspecify.annotations.Nullable;

/** The current thread's transaction, without the checked exceptions that only a broken manager throws. */
public final class Transactions implements AutoCloseable {
    private final ContainerTransactionManager manager;
    private final Monitor monitor;
    private final AnnouncingTransactionManager announcing;
    private final ContainerUserTransaction userTransaction;
    private final CompletionCallbacks completions;
    private volatile boolean leftBranches;

    private volatile @Nullable Transaction ofTest;

    /** @param folder where the log is kept, if it is to outlive the container */
    public Transactions(Duration timeout, Optional<DataFolder> folder, Monitor monitor) {
        Narayana.acquire(folder);
        this.manager = new ContainerTransactionManager(timeout, monitor);
        this.monitor = monitor;
        this.announcing = new AnnouncingTransactionManager(manager);
        this.userTransaction = new ContainerUserTransaction(announcing, manager);
        this.completions = new CompletionCallbacks(this, manager);
    }

    public TransactionManager manager() {
        return manager;
    }

    public TransactionSynchronizationRegistry registry() {
        return Narayana.registry();
    }

    /** The manager for {@code @Transactional}, whose transactions have their scope announced as the container's own do. */
    public TransactionManager announcingManager() {
        return announcing;
    }

    public ContainerUserTransaction userTransaction() {
        return userTransaction;
    }

    /** The name that is part of the id of each of its transactions. */
    public String node() {
        return TxControl.getXANodeName();
    }

    public CompletionCallbacks completions() {
        return completions;
    }

    public void setScopeListener(ScopeListener listener) {
        announcing.announceTo(listener);
    }

    /**
     * A server's XA resource in the form in which to enlist it.
     *
     * @param disconnect gives up the resource's connection
     */
    public XAResource participant(XAResource resource, Object server, Runnable disconnect) {
        return new XaParticipant(resource, server.toString(), disconnect, () -> leftBranches = true);
    }

    /** Makes work without XA a part of the current transaction, which can have only one such part. */
    public void enlist(LocalTransaction local) throws RollbackException, SystemException {
        LastResource.enlist(manager.running(), local);
    }

    /** Whether a participant has ever failed so that its branch may have stayed prepared. */
    boolean hasLeftBranches() {
        return leftBranches;
    }

    /** Makes the next transaction fail that tries to commit. */
    public void stage(StagedFailure failure) {
        manager.stagedFailures.add(failure);
    }

    public void clearStagedFailures() {
        manager.stagedFailures.clear();
    }

    /** Tells the trace of an exception for which the current transaction may roll back. */
    public void blame(Object culprit, Throwable thrown) {
        Optional.ofNullable(current()).ifPresent(transaction -> manager.open.blame(transaction, culprit, thrown));
    }

    /** Tells the trace why the current transaction is about to roll back. */
    public void explain(String reason) {
        Optional.ofNullable(current()).ifPresent(transaction -> manager.open.explain(transaction, reason));
    }

    /** Runs background work. A transaction that it leaves on its thread is rolled back, and is the work's failure. */
    public void contain(Runnable work) {
        try (Teardown afterwards = new Teardown()) {
            afterwards.then(this::rollBackLeftover);
            work.run();
        }
    }

    /** Notes the current transaction as the one that a test runs in. */
    public void markAsOfTest() {
        ofTest = current();
    }

    /** Whether a test runs in a transaction, which other threads are not part of. */
    public boolean isTestInTransaction() {
        Transaction test = ofTest;
        try {
            return test != null
                    && Set.of(Status.STATUS_ACTIVE, Status.STATUS_MARKED_ROLLBACK)
                            .contains(test.getStatus());
        } catch (SystemException e) {
            throw new ContainerException("Cannot get the status of the test's transaction", e);
        }
    }

    /** Undoes what {@code setTransactionTimeout} has set on this thread. */
    public void resetTimeout() {
        manager.exchangeTimeout(0);
    }

    private void rollBackLeftover() {
        resetTimeout();
        Optional.ofNullable(current()).flatMap(monitor.leaks()::release).ifPresent(leak -> {
            throw leak;
        });
    }

    /** Whether the current transaction still takes work, be it only to roll it back. */
    public boolean isRunning() {
        int status = status();
        return status == Status.STATUS_ACTIVE || status == Status.STATUS_MARKED_ROLLBACK;
    }

    public @Nullable Transaction current() {
        return unchecked(() -> Optional.ofNullable(manager.getTransaction())).orElse(null);
    }

    /** Whether a transaction of this thread is over, and is only calling back. */
    public boolean hasJustEnded(Transaction transaction) {
        return unchecked(() -> manager.hasJustEnded(transaction));
    }

    public int status() {
        return unchecked(manager::getStatus);
    }

    /** Whether the current transaction can only roll back, or has already: a time-out does that from outside. */
    public boolean isDoomed() {
        int status = status();
        return status == Status.STATUS_MARKED_ROLLBACK
                || status == Status.STATUS_ROLLING_BACK
                || status == Status.STATUS_ROLLEDBACK;
    }

    public void setRollbackOnly() {
        if (!isDoomed()) {
            uncheckedRun(manager::setRollbackOnly);
        }
    }

    /** Begins a transaction with the container's time-out. */
    public void begin() {
        uncheckedRun(announcing::beginForContainer);
    }

    /**
     * Commits the current transaction, or rolls it back if it is marked so.
     *
     * @return whether it committed
     * @throws CommitFailure if it was meant to commit, and did not or may not have
     */
    public boolean complete() {
        if (status() == Status.STATUS_MARKED_ROLLBACK) {
            rollback();
            return false;
        }
        if (isDoomed()) {
            rollback();
            throw new CommitFailure("it timed out. Raise beanpot.transaction.timeout if it needs longer.");
        }
        try {
            announcing.commit();
            return true;
        } catch (RollbackException | HeuristicMixedException | HeuristicRollbackException | SystemException e) {
            throw new CommitFailure(e);
        }
    }

    public void rollback() {
        uncheckedRun(announcing::rollback);
    }

    public @Nullable Transaction suspend() {
        return unchecked(() -> Optional.ofNullable(manager.suspend())).orElse(null);
    }

    public void resume(@Nullable Transaction transaction) {
        if (transaction != null) {
            uncheckedRun(() -> manager.resume(transaction));
        }
    }

    /** Runs a task with the current transaction suspended. */
    public <T extends @Nullable Object, X extends Exception> T outside(Task<T, X> task) throws X {
        Transaction suspended = suspend();
        try {
            return task.call();
        } finally {
            resume(suspended);
        }
    }

    /** Runs a task in a transaction of its own, which rolls back if the task throws anything. */
    public <T extends @Nullable Object, X extends Exception> T inNew(Task<T, X> task) throws X {
        return outside(() -> {
            begin();
            T result;
            try {
                result = task.call();
            } catch (Throwable failure) {
                if (current() != null) {
                    blame("its task", failure);
                    rollback();
                }
                throw failure;
            }
            complete();
            return result;
        });
    }

    @Override
    public void close() {
        Narayana.release();
    }

    private static void uncheckedRun(Action<Exception> operation) {
        unchecked(Tasks.of(operation));
    }

    private static <T extends @Nullable Object> T unchecked(Task<T, Exception> operation) {
        try {
            return operation.call();
        } catch (RuntimeException e) {
            throw e;
        } catch (Exception e) {
            throw new ContainerException("The transaction manager failed: " + Causes.summary(e), e);
        }
    }
}
