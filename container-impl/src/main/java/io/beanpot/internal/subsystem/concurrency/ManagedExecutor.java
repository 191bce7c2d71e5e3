package io.beanpot.internal.subsystem.concurrency;

import io.beanpot.internal.core.monitor.UnseenFailures;
import io.beanpot.internal.core.time.Scheduler;
import io.beanpot.internal.core.work.BorrowedExecutorService;
import io.beanpot.internal.core.work.WorkerPool;
import io.beanpot.internal.support.serial.ContainerObject;
import jakarta.enterprise.concurrent.ContextService;
import jakarta.enterprise.concurrent.ManagedScheduledExecutorService;
import jakarta.enterprise.concurrent.Trigger;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.RunnableFuture;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** The default managed executor, scheduled or not: Jakarta Concurrency 3.1, 3.1 and 3.2. */
public final class ManagedExecutor extends BorrowedExecutorService
        implements ManagedScheduledExecutorService, ContainerObject {

    private final WorkerPool workers;
    private final Scheduler scheduler;
    private final Supplier<ThreadContext> capture;
    private final ContainerContextService contexts;
    private final Set<ScheduledTask<?>> scheduled = ConcurrentHashMap.newKeySet();

    ManagedExecutor(WorkerPool workers, Scheduler scheduler, Supplier<ThreadContext> capture) {
        this.workers = workers;
        this.scheduler = scheduler;
        this.capture = capture;
        this.contexts = new ContainerContextService(this, capture);
    }

    /** Cancels the tasks that wait for their time. */
    void cancelScheduled() {
        scheduled.forEach(task -> task.cancel(false));
    }

    @Override
    public void execute(Runnable task) {
        if (task instanceof TaskExecution<?> execution) {
            execution.submitted();
            workers.executeTraced(execution.toString(), execution);
        } else {
            execute(new TaskExecution<>(this, task, callable(task)) {
                @Override
                protected void setException(Throwable thrown) {
                    super.setException(thrown);
                    // Nobody has a future to learn it from, so the pool logs it.
                    throw new CompletionException(thrown);
                }

                @Override
                protected boolean shouldReport(Throwable thrown) {
                    return false; // The pool reports it.
                }
            });
        }
    }

    @Override
    protected <T> RunnableFuture<T> newTaskFor(Runnable task, T result) {
        return new TaskExecution<>(this, task, contexts.contextualCallable(Executors.callable(task, result)));
    }

    @Override
    protected <T> RunnableFuture<T> newTaskFor(Callable<T> task) {
        return new TaskExecution<>(this, task, contexts.contextualCallable(task));
    }

    @Override
    public ScheduledFuture<?> schedule(Runnable task, long delay, TimeUnit unit) {
        return start(task, callable(task), Timetable.once(delay, unit));
    }

    @Override
    public <V> ScheduledFuture<V> schedule(Callable<V> task, long delay, TimeUnit unit) {
        return start(task, contexts.contextualCallable(task), Timetable.once(delay, unit));
    }

    @Override
    public ScheduledFuture<?> scheduleAtFixedRate(Runnable task, long delay, long period, TimeUnit unit) {
        return start(task, callable(task), Timetable.repeating(delay, period, unit, FinishedRun::due));
    }

    @Override
    public ScheduledFuture<?> scheduleWithFixedDelay(Runnable task, long delay, long period, TimeUnit unit) {
        return start(task, callable(task), Timetable.repeating(delay, period, unit, FinishedRun::end));
    }

    @Override
    public ScheduledFuture<?> schedule(Runnable task, Trigger trigger) {
        return start(task, callable(task), Timetable.of(trigger));
    }

    @Override
    public <V> ScheduledFuture<V> schedule(Callable<V> task, Trigger trigger) {
        return start(task, contexts.contextualCallable(task), Timetable.of(trigger));
    }

    @Override // Since Jakarta EE 10.
    public <U> CompletableFuture<U> newIncompleteFuture() {
        return new ContextualFuture<>(this, contexts);
    }

    @Override // Since Jakarta EE 10.
    public <U> CompletableFuture<U> completedFuture(U value) {
        return copy(CompletableFuture.completedFuture(value));
    }

    @Override // Since Jakarta EE 10.
    public <U> CompletionStage<U> completedStage(U value) {
        return completedFuture(value);
    }

    @Override // Since Jakarta EE 10.
    public <U> CompletableFuture<U> failedFuture(Throwable failure) {
        return copy(CompletableFuture.failedFuture(failure));
    }

    @Override // Since Jakarta EE 10.
    public <U> CompletionStage<U> failedStage(Throwable failure) {
        return failedFuture(failure);
    }

    @Override // Since Jakarta EE 10.
    public <T> CompletableFuture<T> copy(CompletableFuture<T> original) {
        return copy((CompletionStage<T>) original).toCompletableFuture();
    }

    @Override // Since Jakarta EE 10.
    public <T> CompletionStage<T> copy(CompletionStage<T> original) {
        CompletableFuture<T> copy = newIncompleteFuture();
        original.handle(
                (value, failure) -> failure == null ? copy.complete(value) : copy.completeExceptionally(failure));
        return copy;
    }

    @Override // Since Jakarta EE 10.
    public CompletableFuture<Void> runAsync(Runnable task) {
        return copy(CompletableFuture.completedFuture(task)).thenRunAsync(task);
    }

    @Override // Since Jakarta EE 10.
    public <U> CompletableFuture<U> supplyAsync(Supplier<U> task) {
        return this.<U>newIncompleteFuture().completeAsync(task);
    }

    @Override // Since Jakarta EE 10.
    public ContextService getContextService() {
        return contexts;
    }

    /** An executor whose tasks all run in the context that this thread has now. */
    Executor inCurrentContext() {
        ThreadContext context = capture.get();
        return stage -> workers.executeTraced("a stage of a managed future", () -> context.run(stage));
    }

    UnseenFailures unseenFailures() {
        return workers.unseenFailures();
    }

    void forget(ScheduledTask<?> task) {
        scheduled.remove(task);
    }

    private Callable<Object> callable(Runnable task) {
        return contexts.contextualCallable(Executors.callable(task));
    }

    private <V> ScheduledFuture<V> start(Object task, Callable<V> work, Timetable timetable) {
        workers.checkOpen();
        ScheduledTask<V> future = new ScheduledTask<>(this, scheduler, task, work, timetable);
        scheduled.add(future);
        future.planAfter(null);
        return future;
    }
}
