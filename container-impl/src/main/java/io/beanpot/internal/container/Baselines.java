package io.beanpot.internal.container;

import static java.util.Objects.requireNonNull;

import io.beanpot.ContainerException;
import io.beanpot.internal.component.bean.Beans;
import io.beanpot.internal.component.environment.Environment;
import io.beanpot.internal.core.CoreServices;
import io.beanpot.internal.core.config.Setting;
import io.beanpot.internal.core.naming.Namespace;
import io.beanpot.internal.core.work.WorkTracker;
import io.beanpot.internal.subsystem.Subsystem;
import io.beanpot.internal.subsystem.Subsystems;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * Resets a container: to how it was deployed, or to rows that were kept since. If the application goes on running, only its
 * data is reset.
 */
public final class Baselines {
    /**
     * What a reset returns to.
     *
     * @param period the connections from before it stay open
     */
    public record Baseline(Subsystem.Checkpoint subsystems, int period, boolean isOfRunningApplication) {}

    private final CoreServices core;
    private final Namespace client;
    private final Beans beans;
    private final Environment environment;
    private final Subsystems subsystems;
    private final ApplicationLifecycle lifecycle;
    private final Replacer replacer;
    private Runnable restoreNames = () -> {};
    private @Nullable Baseline first;
    private @Nullable Baseline current;

    Baselines(
            CoreServices core,
            Namespace client,
            Beans beans,
            Environment environment,
            Subsystems subsystems,
            ApplicationLifecycle lifecycle,
            Replacer replacer) {
        this.core = core;
        this.client = client;
        this.beans = beans;
        this.environment = environment;
        this.subsystems = subsystems;
        this.lifecycle = lifecycle;
        this.replacer = replacer;
    }

    /** The deployment's baseline. */
    public Baseline first() {
        return requireNonNull(first);
    }

    /** The one that was last taken or restored. */
    public Baseline current() {
        return requireNonNull(current);
    }

    /** Keeps the present rows. Of a stopped application it resets all else, and of a running one keeps the messages too. */
    public Baseline take() {
        boolean running = lifecycle.isStarted();
        requireHalted(running);
        Baseline taken = new Baseline(
                subsystems.checkpoint(running), core.monitor().leaks().newPeriod(), running);
        restore(taken);
        return taken;
    }

    /** Interrupts whatever work a running application still has. */
    public void restore(Baseline baseline) {
        requireHalted(baseline.isOfRunningApplication());
        current = baseline;
        client.run(() -> {
            replacer.undo();
            if (baseline.isOfRunningApplication()) {
                baseline.subsystems().restore();
                // Until each delayed message has its alarm.
                core.tracker().awaitIdle(core.configuration().get(Setting.IDLE_TIMEOUT));
                lifecycle.resume();
            } else {
                core.replacements().dropAutomaticMocks();
                beans.reopen();
                baseline.subsystems().restore();
                core.scheduler().stop();
                core.time().rewind();
                restoreNames.run();
            }
        });
        core.monitor().unseenFailures().take();
        core.monitor().tracer().clear();
    }

    void takeFirst() {
        if (subsystems.obstacleToReset().isEmpty()) {
            restoreNames = environment.checkpoint();
            first = new Baseline(subsystems.checkpoint(false), 0, false);
            current = first;
        }
    }

    /** Whatever still ran could write into the next test. */
    private void requireHalted(boolean running) {
        if (running) {
            lifecycle.pause(Duration.ZERO);
        }
        if (!lifecycle.stuck().isEmpty()) {
            throw new ContainerException("Cannot reset the container: work goes on though it was interrupted:"
                    + WorkTracker.summarize(lifecycle.stuck()));
        } else if (core.monitor().tracer().hasCallsInProgress()) {
            throw new ContainerException("Cannot reset the container: a thread is still inside a bean.");
        }
    }
}
