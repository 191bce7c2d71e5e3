package io.beanpot.internal.container;

import io.beanpot.internal.core.naming.Namespace;
import io.beanpot.internal.core.work.Threads;
import io.beanpot.internal.subsystem.Subsystem;
import io.beanpot.internal.support.problem.Problems;
import java.time.Duration;

/**
 * Runs the subsystems' {@code PRELOAD} phase on a thread of its own, while the boot goes on with CDI. Each resource is made
 * once by whoever needs it first, so the boot waits where it catches up, and meets any failure again itself.
 */
final class SubsystemPreloader implements AutoCloseable {
    private static final System.Logger LOG = System.getLogger(SubsystemPreloader.class.getName());

    private final Thread thread;

    SubsystemPreloader(Subsystem subsystems, Namespace client) {
        this.thread = Threads.daemon("beanpot-preloader", () -> {
            try {
                client.run(() -> subsystems.deploy(Subsystem.DeployPhase.PRELOAD, new Problems("")));
            } catch (RuntimeException e) {
                LOG.log(System.Logger.Level.DEBUG, "A resource is left for the boot to start", e);
            }
        });
        thread.start();
    }

    @Override
    public void close() {
        Threads.join(thread, Duration.ofMinutes(1));
    }
}
