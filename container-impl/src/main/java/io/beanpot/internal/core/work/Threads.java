package io.beanpot.internal.core.work;

import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** Makes the container's daemon threads, and waits for threads to end. */
public final class Threads {
    private Threads() {}

    /** A thread that neither keeps the JVM alive nor inherits thread-local values from whoever caused it. */
    public static Thread daemon(String name, Runnable body) {
        Thread thread = new ContainerThread(name, body);
        thread.setDaemon(true);
        return thread;
    }

    public static boolean isContainers(Thread thread) {
        return thread instanceof ContainerThread;
    }

    /** Whether the thread ended in time. */
    public static boolean join(Thread thread, Duration timeout) {
        try {
            TimeUnit.NANOSECONDS.timedJoin(thread, timeout.toNanos());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return !thread.isAlive();
    }

    private static final class ContainerThread extends Thread {
        ContainerThread(String name, Runnable body) {
            super(null, body, name, 0, false);
        }
    }
}
