package io.beanpot.internal.container;

import static java.util.Objects.requireNonNull;

import io.beanpot.ContainerException;
import io.beanpot.internal.config.Setting;
import io.beanpot.internal.jdbc.RowBaseline;
import io.beanpot.internal.watch.Watch;
import io.beanpot.internal.work.WorkTracker;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Brings a stopped application's container back to how it was deployed, or to rows that were kept since. */
public final class Baselines {

    /**
     * What a reset returns to.
     *
     * @param period the connections from before it stay open
     */
    public record Baseline(RowBaseline rows, Runnable units, int period) {}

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

    /** Keeps the present rows, and resets all else. */
    public Baseline take() {
        requireStopped();
        Baseline taken = new Baseline(
                current().rows().next(),
                parts.units().checkpoint(),
                parts.services().watch().leaks().newPeriod());
        restore(taken);
        return taken;
    }

    public void restore(Baseline baseline) {
        requireStopped();
        current = baseline;
        Watch watch = parts.services().watch();
        parts.namespaces().client().run(() -> {
            replacer.undo();
            parts.services().replacements().dropAutomaticMocks();
            parts.beans().reopen();

            parts.messaging().clear();
            parts.services().scheduler().stop();
            parts.timeline().rewind();
            baseline.units().run();
            baseline.rows().restore();
            names.run();
        });
        watch.incidents().take();
        watch.tracer().clear();
    }

    void takeFirst() {
        if (obstacle().isEmpty()) {
            names = parts.environment().checkpoint();
            first = new Baseline(parts.databases().baseline(), parts.units().checkpoint(), 0);
            current = first;
        }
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
