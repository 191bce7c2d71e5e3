package io.beanpot.internal.core.work;

import static java.util.Objects.requireNonNullElse;

import io.beanpot.Trace;
import io.beanpot.internal.core.monitor.Monitor;
import io.beanpot.internal.core.monitor.UnseenFailures;
import io.beanpot.internal.support.lang.Tasks;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedTransferQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/** A bounded pool of daemon threads, started on demand, whose every task is tracked. */
public final class WorkerPool implements AutoCloseable {
    private static final System.Logger LOG = System.getLogger(WorkerPool.class.getName());
    private static final Duration PATIENCE = Duration.ofSeconds(5);

    private final WorkTracker tracker;
    private final Monitor monitor;
    private final Consumer<Runnable> surroundings;
    private final Set<Thread> threads = ConcurrentHashMap.newKeySet();
    private final ThreadPoolExecutor pool;

    /** Starts no thread yet. Each task will run through {@code surroundings}. */
    WorkerPool(String purpose, int maxThreads, WorkTracker tracker, Monitor monitor, Consumer<Runnable> surroundings) {
        this.tracker = tracker;
        this.monitor = monitor;
        this.surroundings = surroundings;
        AtomicInteger count = new AtomicInteger();
        HandOff queue = new HandOff();
        this.pool = new ThreadPoolExecutor(
                1,
                maxThreads,
                1,
                TimeUnit.MINUTES,
                queue,
                body -> newThread(body, "beanpot-" + purpose + "-" + count.incrementAndGet()),
                (task, executor) -> {
                    checkOpen();
                    queue.put(task);
                });
    }

    /**
     * Runs a task in the background. If it is a {@link Future} and the container closes first, it is cancelled.
     *
     * @param description what to call the task when somebody waits for it in vain
     * @throws RejectedExecutionException once the container is closed
     */
    public void execute(String description, Runnable task) {
        start(description, task, task);
    }

    /** As {@link #execute}, and records the task as an event of the trace. */
    public void executeTraced(String description, Runnable task) {
        start(description, task, () -> monitor.tracer().record(Trace.Kind.TASK, description, Tasks.of(task::run)));
    }

    public UnseenFailures unseenFailures() {
        return monitor.unseenFailures();
    }

    /** Drops what has not begun and interrupts what has, but goes on taking tasks. */
    public void interrupt() {
        List<Runnable> waiting = new ArrayList<>();
        pool.getQueue().drainTo(waiting);
        waiting.forEach(job -> ((Job) job).drop());
        threads.stream()
                .filter(thread -> !thread.equals(Thread.currentThread()))
                .forEach(Thread::interrupt);
    }

    /** Throws as {@link #execute} would. */
    public void checkOpen() {
        if (pool.isShutdown()) {
            throw new RejectedExecutionException("The container is closed");
        }
    }

    /** Interrupts what still runs, and drops what has not begun. */
    @Override
    public void close() {
        pool.shutdownNow().forEach(job -> ((Job) job).drop());
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        for (Thread thread : threads) {
            if (!thread.equals(Thread.currentThread())
                    && !Threads.join(thread, Duration.ofNanos(deadline - System.nanoTime()))) {
                LOG.log(
                        System.Logger.Level.WARNING,
                        "{0} ignores its interrupt and outlives the container",
                        thread.getName());
            }
        }
    }

    private void start(String description, Runnable task, Runnable body) {
        WorkTracker.Ticket ticket = tracker.begin(description);
        Runnable traced = monitor.tracer().carry(body);
        try {
            pool.execute(new Job(ticket, task, () -> runReporting(description, traced)));
        } catch (RejectedExecutionException e) {
            ticket.end();
            throw e;
        }
    }

    private Thread newThread(Runnable body, String name) {
        threads.removeIf(thread -> thread.getState() == Thread.State.TERMINATED);
        Thread thread = Threads.daemon(name, body);
        threads.add(thread);
        return thread;
    }

    private void runReporting(String description, Runnable body) {
        try {
            surroundings.accept(body);
        } catch (RuntimeException | Error e) {
            LOG.log(System.Logger.Level.WARNING, "Failure in " + description, e);
            Throwable failure = e instanceof CompletionException ? requireNonNullElse(e.getCause(), e) : e;
            unseenFailures().report(description, failure);
        }
    }

    private record Job(WorkTracker.Ticket ticket, Runnable task, Runnable body) implements Runnable {
        @Override
        public void run() {
            ticket.run(body);
        }

        void drop() {
            if (task instanceof Future<?> future) {
                future.cancel(false);
            }
            ticket.end();
        }
    }

    /** Takes a task only for an idle thread, so that the pool grows before anything waits in line. */
    private static final class HandOff extends LinkedTransferQueue<Runnable> {
        private static final long serialVersionUID = 1L;

        @Override
        public boolean offer(Runnable task) {
            return tryTransfer(task);
        }
    }
}
