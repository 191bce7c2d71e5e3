package io.beanpot.internal.container;

import io.beanpot.internal.core.work.Threads;
import java.time.Duration;

/**
 * Starts resources on a thread of its own, while the boot goes on with CDI and Hibernate. Each is made once by whoever
 * needs it first, so the boot waits where it catches up, and meets any failure again itself.
 */
final class HeadStart implements AutoCloseable {
    private static final System.Logger LOG = System.getLogger(HeadStart.class.getName());

    private final Thread thread;

    HeadStart(Parts parts, boolean messaging) {
        this.thread = Threads.daemon(
                "beanpot-head-start",
                () -> parts.namespaces().client().run(() -> {
                    try {
                        parts.units().prepare();
                        if (messaging) {
                            parts.messaging().prepare();
                        }
                    } catch (RuntimeException e) {
                        LOG.log(System.Logger.Level.DEBUG, "A resource is left for the boot to start", e);
                    }
                }));
        if (messaging || !parts.units().all().isEmpty()) {
            thread.start();
        }
    }

    @Override
    public void close() {
        Threads.join(thread, Duration.ofMinutes(1));
    }
}
