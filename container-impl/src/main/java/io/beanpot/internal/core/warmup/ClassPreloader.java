package io.beanpot.internal.core.warmup;

import io.beanpot.internal.core.work.Threads;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Loads and verifies classes on idle cores before the boot needs them. It initializes none, so it runs no library's code and
 * cannot deadlock with the boot.
 */
public final class ClassPreloader implements Runnable {
    private static final System.Logger LOG = System.getLogger(ClassPreloader.class.getName());

    /** More would only wait for each other, at the locks of the jars. */
    private static final int MAX_THREADS = 3;

    private static final Set<ClassList> REQUESTED = EnumSet.noneOf(ClassList.class);
    private static final Queue<String> WAITING = new ArrayDeque<>();
    private static final Set<Thread> WORKING = new HashSet<>();
    private static final List<Thread> STARTED = new ArrayList<>();

    private ClassPreloader() {}

    /** Returns at once. Each list is loaded once in a JVM, in the order of the requests, and none on a single core. */
    public static synchronized void request(ClassList list) {
        int threads = Math.min(MAX_THREADS, Runtime.getRuntime().availableProcessors() - 1);
        if (threads == 0 || !REQUESTED.add(list)) {
            return;
        }
        try {
            WAITING.addAll(list.classNames());
        } catch (IOException e) {
            LOG.log(System.Logger.Level.DEBUG, "The boot will load the classes of " + list + " itself", e);
        }
        while (WORKING.size() < threads) {
            Thread thread = Threads.daemon("beanpot-class-preloader", new ClassPreloader());
            WORKING.add(thread);
            STARTED.add(thread);
            thread.start();
        }
    }

    /** Drops what is still waiting, and returns when the threads have ended. */
    public static void stop() {
        for (Thread thread : dismiss()) {
            Threads.join(thread, Duration.ofMinutes(1));
        }
    }

    @Override
    public void run() {
        for (String name = next(); name != null; name = next()) {
            try {
                // Reflection links a class, and that verifies it.
                var unused = Class.forName(name, false, ClassPreloader.class.getClassLoader())
                        .getFields();
            } catch (ClassNotFoundException | LinkageError | SecurityException e) {
                LOG.log(System.Logger.Level.TRACE, "The project has another version of this class's library", e);
            }
        }
    }

    private static synchronized @Nullable String next() {
        if (WAITING.isEmpty()) {
            WORKING.remove(Thread.currentThread());
        }
        return WAITING.poll();
    }

    private static synchronized List<Thread> dismiss() {
        WAITING.clear();
        List<Thread> threads = List.copyOf(STARTED);
        STARTED.clear();
        return threads;
    }
}
