package io.beanpot.internal.subsystem.concurrency;

import static java.util.Objects.requireNonNull;

import io.beanpot.internal.core.time.Scheduler;
import jakarta.enterprise.concurrent.SkippedException;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.Delayed;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** A task that runs when its trigger says. As a future, it stands for the execution that is next, or else the last. */
final class ScheduledTask<V> implements ScheduledFuture<V> {

    private static final System.Logger LOG = System.getLogger(ScheduledTask.class.getName());

    private final ManagedExecutor executor;
    private final Scheduler scheduler;
    private final Object task;
    private final Callable<V> work;
    private final Timetable timetable;
    private final Instant scheduledAt;
    private @Nullable Run current;
    private boolean cancelled;

    ScheduledTask(ManagedExecutor executor, Scheduler scheduler, Object task, Callable<V> work, Timetable timetable) {
        this.executor = executor;
        this.scheduler = scheduler;
        this.task = task;
        this.work = work;
        this.timetable = timetable;
        this.scheduledAt = scheduler.instant();
    }

    /** Arms the execution that follows the given one, or the first. */
    void planAfter(@Nullable FinishedRun last) {
        Instant due = timetable.next(last, scheduledAt);
        if (due == null) {
            executor.forget(this);
            return;
        }
        Run next = new Run(due, last);
        synchronized (this) {
            if (cancelled) {
                return;
            }
            current = next;
        }
        next.submitted();
        next.alarm = scheduler.schedule(due, next.toString(), next);
    }

    @Override
    public boolean cancel(boolean mayInterruptIfRunning) {
        Run run;
        synchronized (this) {
            if (isDone()) {
                return false;
            }
            cancelled = true;
            run = requireNonNull(current);
        }
        executor.forget(this);
        Optional.ofNullable(run.alarm).ifPresent(Scheduler.Alarm::cancel);
        run.cancel(mayInterruptIfRunning);
        return true;
    }

    @Override
    public synchronized boolean isCancelled() {
        return cancelled;
    }

    @Override
    public synchronized boolean isDone() {
        return cancelled || current == null || current.isDone();
    }

    @Override
    public @Nullable V get() throws InterruptedException, ExecutionException {
        Run run = current();
        try {
            return run == null ? null : run.get();
        } catch (ExecutionException e) {
            throw skippedOr(e);
        }
    }

    @Override
    public @Nullable V get(long timeout, TimeUnit unit)
            throws InterruptedException, ExecutionException, TimeoutException {
        Run run = current();
        try {
            return run == null ? null : run.get(timeout, unit);
        } catch (ExecutionException e) {
            throw skippedOr(e);
        }
    }

    @Override
    public long getDelay(TimeUnit unit) {
        Run run = current();
        return run == null ? 0 : unit.convert(Duration.between(scheduler.instant(), run.due));
    }

    @Override
    public int compareTo(Delayed other) {
        return Long.compare(getDelay(TimeUnit.MILLISECONDS), other.getDelay(TimeUnit.MILLISECONDS));
    }

    private synchronized @Nullable Run current() {
        return current;
    }

    private static ExecutionException skippedOr(ExecutionException failure) {
        return failure.getCause() instanceof SkippedException skipped ? skipped : failure;
    }

    /** The next is planned before this one completes, so that a repeating task is never seen as done. */
    private V execute(Instant due, @Nullable FinishedRun previous) throws Exception {
        Instant start = scheduler.instant();
        Optional<SkippedException> skipped = skipping(due, previous);
        if (skipped.isPresent()) {
            planAfter(new FinishedRun(TaskExecution.identityOf(task).orElse(null), null, due, start, start));
            throw skipped.get();
        }
        try {
            V result = work.call();
            planAfter(new FinishedRun(
                    TaskExecution.identityOf(task).orElse(null), result, due, start, scheduler.instant()));
            return result;
        } catch (Exception | Error e) {
            executor.forget(this);
            LOG.log(
                    System.Logger.Level.WARNING,
                    "Failure in " + TaskExecution.describe(task) + ", which will not run again",
                    e);
            throw e;
        }
    }

    private Optional<SkippedException> skipping(Instant due, @Nullable FinishedRun previous) {
        try {
            return timetable.skips(previous, due)
                    ? Optional.of(new SkippedException("The trigger skipped the run at " + due))
                    : Optional.empty();
        } catch (RuntimeException e) {
            return Optional.of(new SkippedException("The trigger failed to decide on the run at " + due, e));
        }
    }

    private final class Run extends TaskExecution<V> {

        private final Instant due;
        private volatile Scheduler.@Nullable Alarm alarm;

        Run(Instant due, @Nullable FinishedRun previous) {
            super(executor, task, () -> execute(due, previous));
            this.due = due;
        }
    }
}
