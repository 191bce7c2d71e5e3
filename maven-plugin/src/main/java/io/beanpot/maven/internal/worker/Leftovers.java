package io.beanpot.maven.internal.worker;

import io.beanpot.maven.internal.loader.LibraryLoader;
import io.beanpot.maven.internal.loader.ProjectLoader;
import java.lang.ref.WeakReference;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.logging.Handler;
import java.util.logging.LogManager;
import java.util.logging.Logger;
import java.util.stream.Stream;
import javax.management.JMException;
import javax.management.MBeanServer;
import javax.management.MBeanServerFactory;
import javax.management.ObjectName;
import javax.naming.spi.NamingManager;

/** Removes what the end of a JVM would, and notices what cannot be removed. */
final class Leftovers {
    /** Beanpot's own part. Each is a {@link Runnable} in a jar that a project may or may not have. */
    private static final List<String> CLEANUPS = List.of(
            "io.beanpot.test.internal.harness.HarnessCleanup", "io.beanpot.internal.entry.testing.ContainerCleanup");

    /** So many of the old loaders may still be reachable before that counts as a leak. */
    private static final int MOST_LOADERS = 20;

    /** A younger one may be held only by a soft reference, which the JVM keeps for some seconds. */
    private static final Duration GRACE = Duration.ofMinutes(1);

    private static final Duration TIME_TO_END = Duration.ofMillis(500);

    private record OldLoader(WeakReference<ClassLoader> loader, long endedNanos) {}

    private final Thread worker = Thread.currentThread();
    private final LibraryLoader libraries;
    private final List<OldLoader> oldLoaders = new ArrayList<>();
    private Optional<String> busyThread = Optional.empty();

    Leftovers(LibraryLoader libraries) {
        this.libraries = libraries;
    }

    void clear(ProjectLoader project) throws ReflectiveOperationException, JMException, InterruptedException {
        for (String cleanup : CLEANUPS) {
            if (libraries.getResource(cleanup.replace('.', '/') + ".class") != null) {
                libraries
                        .loadClass(cleanup)
                        .asSubclass(Runnable.class)
                        .getConstructor()
                        .newInstance()
                        .run();
            }
        }
        LibraryCaches.clear(libraries);
        unregisterMBeans(project);
        removeLogHandlers(project);

        Thread.getAllStackTraces().forEach((thread, frames) -> {
            if (project.equals(thread.getContextClassLoader())) {
                thread.setContextClassLoader(libraries);
            }
            if (Stream.of(frames).anyMatch(frame -> ProjectLoader.NAME.equals(frame.getClassLoaderName()))) {
                busyThread = Optional.of(thread.getName());
            }
        });
        findSurvivor();
        oldLoaders.add(new OldLoader(new WeakReference<>(project), System.nanoTime()));
    }

    /** Why another round could not be trusted here, as a clause. */
    Optional<String> obstacleToReuse() {
        return busyThread
                .map(name -> "the thread \"" + name + "\" still runs")
                .or(() -> libraries.lentClass().map(name -> "a library has loaded " + name + " for good"))
                .or(() -> Optional.of("a test has replaced JNDI for good")
                        .filter(any -> NamingManager.hasInitialContextFactoryBuilder()))
                .or(() -> libraries
                        .loaded("org.apache.derby.impl.jdbc.EmbedConnection")
                        .map(any -> "Derby keeps its databases"))
                .or(() -> Optional.of("something holds on to the classes of earlier rounds")
                        .filter(any -> leaks()));
    }

    /** A thread that would keep a JVM alive, as a server's or an executor's does, may hold a port or run old code later. */
    private void findSurvivor() throws InterruptedException {
        for (Thread thread : Thread.getAllStackTraces().keySet()) {
            if (busyThread.isEmpty()
                    && !thread.isDaemon()
                    && !thread.equals(worker)
                    && !thread.equals(Thread.currentThread())) {
                thread.join(TIME_TO_END.toMillis());
                busyThread = Optional.of(thread.getName()).filter(any -> thread.isAlive());
            }
        }
    }

    private static void unregisterMBeans(ClassLoader project) throws JMException {
        for (MBeanServer server : MBeanServerFactory.findMBeanServer(null)) {
            for (ObjectName name : server.queryNames(null, null)) {
                if (project.equals(server.getClassLoaderFor(name))) {
                    server.unregisterMBean(name);
                }
            }
        }
    }

    private static void removeLogHandlers(ClassLoader project) {
        LogManager logs = LogManager.getLogManager();
        for (String name : Collections.list(logs.getLoggerNames())) {
            Logger logger = logs.getLogger(name);
            for (Handler handler : logger == null ? new Handler[0] : logger.getHandlers()) {
                if (project.equals(handler.getClass().getClassLoader())) {
                    logger.removeHandler(handler);
                }
            }
        }
    }

    private boolean leaks() {
        if (reachableLoaders() > MOST_LOADERS) {
            System.gc();
            System.gc(); // A soft reference ages only from one collection to the next.
        }
        return reachableLoaders() > MOST_LOADERS;
    }

    private long reachableLoaders() {
        oldLoaders.removeIf(old -> old.loader().refersTo(null));
        return oldLoaders.stream()
                .filter(old -> System.nanoTime() - old.endedNanos() > GRACE.toNanos())
                .count();
    }
}
