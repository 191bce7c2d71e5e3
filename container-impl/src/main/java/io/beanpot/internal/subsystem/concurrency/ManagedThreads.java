package io.beanpot.internal.subsystem.concurrency;

import io.beanpot.internal.core.monitor.UnseenFailures;
import io.beanpot.internal.core.naming.ComponentBound;
import io.beanpot.internal.core.work.Threads;
import io.beanpot.internal.support.serial.ContainerObject;
import jakarta.enterprise.concurrent.ManageableThread;
import jakarta.enterprise.concurrent.ManagedThreadFactory;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;

/** The threads that an application has from a {@link ManagedThreadFactory}: Jakarta Concurrency 3.1, 3.4. */
final class ManagedThreads {

    private static final System.Logger LOG = System.getLogger(ManagedThreads.class.getName());
    private static final Duration PATIENCE = Duration.ofSeconds(2);

    /** How long a thread that was just woken may still look as if it waited. */
    private static final Duration WAKING = Duration.ofMillis(5);

    private final Supplier<ThreadContext> capture;
    private final UnseenFailures unseenFailures;
    private final AtomicInteger count = new AtomicInteger();
    private final Set<Thread> threads = ConcurrentHashMap.newKeySet();
    private final Set<Thread> shutDown = ConcurrentHashMap.newKeySet();

    ManagedThreads(Supplier<ThreadContext> capture, UnseenFailures unseenFailures) {
        this.capture = capture;
        this.unseenFailures = unseenFailures;
    }

    ManagedThreadFactory factory() {
        return new Factory(capture);
    }

    /** The threads that are at work. One that waits or sleeps is not, as it may do so until the application stops. */
    List<String> busy() {
        if (threads.stream().anyMatch(Thread::isAlive)) {
            LockSupport.parkNanos(WAKING.toNanos());
        }
        return threads.stream()
                .filter(thread ->
                        thread.getState() == Thread.State.RUNNABLE || thread.getState() == Thread.State.BLOCKED)
                .map(thread -> "the managed thread " + thread.getName())
                .toList();
    }

    /** Tells the threads that the application stops. */
    void interrupt() {
        shutDown.addAll(threads);
        threads.forEach(Thread::interrupt);
    }

    /** Interrupts the threads, and waits for them to end. */
    void stop() {
        interrupt();
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        for (Thread thread : List.copyOf(threads)) {
            if (!Threads.join(thread, Duration.ofNanos(deadline - System.nanoTime()))) {
                LOG.log(
                        System.Logger.Level.WARNING,
                        "The managed thread {0} outlives the application. End it, or shut its pool down, in a @PreDestroy method.",
                        thread.getName());
            }
            threads.remove(thread);
        }
        shutDown.removeIf(thread -> !thread.isAlive());
    }

    private <T extends Thread> T adopt(T thread) {
        thread.setDaemon(true);
        thread.setName("beanpot-managed-" + count.incrementAndGet());
        thread.setUncaughtExceptionHandler((failed, failure) -> {
            if (!shutDown.contains(failed)) {
                unseenFailures.report("the managed thread " + failed.getName(), failure);
            }
            LOG.log(System.Logger.Level.WARNING, "Failure in the managed thread " + failed.getName(), failure);
        });
        threads.removeIf(known -> known.getState() == Thread.State.TERMINATED);
        threads.add(thread);
        return thread;
    }

    /** Its threads have the context of whoever looked it up. */
    private final class Factory implements ManagedThreadFactory, ComponentBound, ContainerObject {
        private final Supplier<ThreadContext> context;

        Factory(Supplier<ThreadContext> context) {
            this.context = context;
        }

        @Override
        public Object forCurrentComponent() {
            ThreadContext captured = capture.get();
            return new Factory(() -> captured);
        }

        @Override
        public Thread newThread(Runnable body) {
            ThreadContext captured = context.get();
            return adopt(new Plain(() -> captured.run(body)));
        }

        @Override // Since Jakarta EE 10.
        public ForkJoinWorkerThread newThread(ForkJoinPool pool) {
            return adopt(new Worker(pool, context.get()));
        }

        @Override
        public String toString() {
            return "Thread factory of the container";
        }
    }

    private final class Plain extends Thread implements ManageableThread {
        Plain(Runnable body) {
            super(null, body, "", 0, false);
        }

        @Override
        public boolean isShutdown() {
            return shutDown.contains(this);
        }
    }

    private final class Worker extends ForkJoinWorkerThread implements ManageableThread {
        private final ThreadContext context;

        Worker(ForkJoinPool pool, ThreadContext context) {
            super(pool);
            this.context = context;
        }

        @Override
        @SuppressWarnings("DoNotCall") // This is that thread.
        public void run() {
            context.run(super::run);
        }

        @Override
        public boolean isShutdown() {
            return shutDown.contains(this);
        }
    }
}
