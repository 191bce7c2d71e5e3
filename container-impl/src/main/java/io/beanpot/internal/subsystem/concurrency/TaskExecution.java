package io.beanpot.internal.subsystem.concurrency;

import io.beanpot.internal.core.work.MonitoredFuture;
import jakarta.enterprise.concurrent.ManagedExecutorService;
import jakarta.enterprise.concurrent.ManagedTask;
import jakarta.enterprise.concurrent.ManagedTaskListener;
import jakarta.enterprise.concurrent.SkippedException;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** One run of a task, of which the task's listener hears: Jakarta Concurrency 3.1, 3.1.3. */
class TaskExecution<V> extends MonitoredFuture<V> {

    private final ManagedExecutorService executor;
    private final Object task;
    private final Optional<ManagedTaskListener> listener;
    private volatile @Nullable Throwable failure;

    /** @param task what the application handed over */
    TaskExecution(ManagedExecutor executor, Object task, Callable<V> work) {
        super(work, describe(task), executor.unseenFailures());
        this.executor = executor;
        this.task = task;
        this.listener =
                Optional.ofNullable(task instanceof ManagedTask managed ? managed.getManagedTaskListener() : null);
    }

    static Optional<String> identityOf(Object task) {
        return Optional.ofNullable(task instanceof ManagedTask managed ? managed.getExecutionProperties() : null)
                .map(properties -> properties.get(ManagedTask.IDENTITY_NAME));
    }

    static String describe(Object task) {
        return "the executor task "
                + identityOf(task).orElse(task.getClass().getName().replaceFirst("\\$\\$Lambda.*", "'s lambda"));
    }

    final void submitted() {
        listener.ifPresent(told -> told.taskSubmitted(this, executor, task));
    }

    @Override
    public void run() {
        if (!isDone()) {
            listener.ifPresent(told -> told.taskStarting(this, executor, task));
        }
        super.run();
    }

    @Override
    protected void setException(Throwable thrown) {
        failure = thrown;
        super.setException(thrown);
    }

    @Override
    protected void done() {
        Throwable outcome = isCancelled() ? new CancellationException() : failure;
        if (isCancelled() || outcome instanceof SkippedException) {
            listener.ifPresent(told -> told.taskAborted(this, executor, task, outcome));
        }
        listener.ifPresent(told -> told.taskDone(this, executor, task, outcome));
    }

    /** A task's listener sees its failure, and a skipped run is no failure. */
    @Override
    protected boolean shouldReport(Throwable thrown) {
        return super.shouldReport(thrown) && listener.isEmpty() && !(thrown instanceof SkippedException);
    }
}
