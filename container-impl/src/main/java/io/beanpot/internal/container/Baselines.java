package io.beanpot.internal.container;

import static java.util.Objects.requireNonNull;

import io.beanpot.ContainerException;
import io.beanpot.internal.core.config.Setting;
import io.beanpot.internal.core.monitor.Watch;
import io.beanpot.internal.core.work.WorkTracker;
import io.beanpot.internal.subsystem.jdbc.RowBaseline;
import io.beanpot.internal.subsystem.messaging.MessageBaseline;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Brings a stopped application's container back to how it was deployed, or to rows that were kept since. Of an application
 * that goes on running, it brings back the data alone.
 */
public final class Baselines {

    /**
     * What a reset returns to.
     *
     * @param period the connections from before it stay open
     * @param messages those of a running application; a stopped one has none
     */
    public record Baseline(RowBaseline rows, Runnable units, int period, Optional<MessageBaseline> messages) {
        public boolean isOfRunningApplication() {
            return messages.isPresent();
        }
    }

    private final Parts parts;
    private final Lifecycle lifecycle;
    private final Replacer replacer;
    private Runnable names = () -> {};
    private @Nullable Baseline first;
    private @Nullable Baseline current;

    Baselines(Parts parts, Lifecycle lifecycle, Replacer replacer) {
        this.parts = parts;
        this.lifecycle = lifecycle;
        this.replacer = replacer;
    }

    /** Why this container cannot be reset. */
    public Optional<String> obstacle() {
        if (parts.services().configuration().get(Setting.DATA_DIR).isPresent()) {
            return Optional.of("it has a data folder, and nothing there is ever cleared.");
        } else if (parts.messaging().isRemote()) {
            return Optional.of(
                    "it uses the broker at " + Setting.BROKER_URL.key() + ", whose queues are not its own to clear.");
        }
        return parts.databases().obstacleToReset();
    }

    public void requireNoObstacle() {
        obstacle().ifPresent(reason -> {
            throw new ContainerException("Cannot reset the container: " + reason);
        });
    }

    /** That of the deployment. */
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
        if (running) {
            lifecycle.pause(Duration.ZERO);
        }
        requireStopped();
        Baseline taken = new Baseline(
                current().rows().next(),
                parts.units().checkpoint(),
                parts.services().watch().leaks().newPeriod(),
                running ? Optional.of(parts.messaging().baseline()) : Optional.empty());
        restore(taken);
        return taken;
    }

    /** Interrupts whatever work a running application still has. */
    public void restore(Baseline baseline) {
        if (baseline.isOfRunningApplication()) {
            lifecycle.pause(Duration.ZERO);
        }
        requireStopped();
        current = baseline;
        Watch watch = parts.services().watch();
        parts.namespaces().client().run(() -> {
            replacer.undo();
            baseline.messages()
                    .ifPresentOrElse(messages -> restoreData(baseline, messages), () -> restoreAll(baseline));
        });
        watch.incidents().take();
        watch.tracer().clear();
    }

    void takeFirst() {
        if (obstacle().isEmpty()) {
            names = parts.environment().checkpoint();
            first = new Baseline(parts.databases().baseline(), parts.units().checkpoint(), 0, Optional.empty());
            current = first;
        }
    }

    private void restoreAll(Baseline baseline) {
        parts.services().replacements().dropAutomaticMocks();
        parts.beans().reopen();
        parts.messaging().clear();
        parts.services().scheduler().stop();
        parts.timeline().rewind();
        baseline.units().run();
        baseline.rows().restore();
        names.run();
    }

    private void restoreData(Baseline baseline, MessageBaseline messages) {
        parts.messaging().restore(messages);
        baseline.units().run();
        baseline.rows().restore();
        parts.tracker()
                .awaitIdle(parts.services()
                        .configuration()
                        .get(Setting.IDLE_TIMEOUT)); // Until each delayed message has its alarm.
        lifecycle.resume();
    }

    /** Whatever still ran could write into the next test. */
    private void requireStopped() {
        if (!lifecycle.stuck().isEmpty()) {
            throw new ContainerException("Cannot reset the container: work goes on though it was interrupted:"
                    + WorkTracker.summarize(lifecycle.stuck()));
        } else if (parts.services().watch().tracer().hasCallsInProgress()) {
            throw new ContainerException("Cannot reset the container: a thread is still inside a bean.");
        }
    }
}
