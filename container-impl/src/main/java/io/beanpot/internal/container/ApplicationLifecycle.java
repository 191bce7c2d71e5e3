package io.beanpot.internal.container;

import io.beanpot.internal.component.bean.Beans;
import io.beanpot.internal.component.cdi.CdiContainer;
import io.beanpot.internal.component.cdi.RequestScope;
import io.beanpot.internal.core.CoreServices;
import io.beanpot.internal.core.config.Setting;
import io.beanpot.internal.core.naming.Namespace;
import io.beanpot.internal.core.replace.Replacements;
import io.beanpot.internal.core.work.WorkTracker;
import io.beanpot.internal.subsystem.Subsystem.StopPhase;
import io.beanpot.internal.subsystem.Subsystems;
import io.beanpot.internal.support.lang.Tasks;
import io.beanpot.internal.support.lang.Teardown;
import io.beanpot.internal.support.problem.Causes;
import io.beanpot.internal.support.problem.Problems;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Starts and stops the application in a container that is deployed, as often as it is asked to. */
public final class ApplicationLifecycle {
    private static final System.Logger LOG = System.getLogger(ApplicationLifecycle.class.getName());

    /** How long work has to end once it is interrupted. */
    private static final Duration INTERRUPT_TIMEOUT = Duration.ofSeconds(2);

    private final CoreServices core;
    private final Namespace client;
    private final Beans beans;
    private final Subsystems subsystems;
    private final CdiContainer cdi;
    private final RequestScope requests;
    private final Problems deployment;
    private final Teardown originals;
    private boolean announced;

    /** The replacements with which the application has started so far. */
    private final Set<Set<Class<?>>> startedWith = new HashSet<>();

    private boolean interrupted;
    private List<String> stuck = List.of();

    ApplicationLifecycle(
            CoreServices core,
            Namespace client,
            Beans beans,
            Subsystems subsystems,
            CdiContainer cdi,
            RequestScope requests,
            Problems deployment,
            Teardown originals) {
        this.core = core;
        this.client = client;
        this.beans = beans;
        this.subsystems = subsystems;
        this.cdi = cdi;
        this.requests = requests;
        this.deployment = deployment;
        this.originals = originals;
    }

    /** If it fails, the application must still be stopped. */
    public void start() {
        client.run(() -> {
            Problems problems = deployment.another();
            Replacements replacements = core.replacements();
            if (replacements.isUnderTest() && startedWith.contains(replacements.valueClasses())) {
                problems.explainIfAny(
                        "The same application has started before, and fails on being started again, as one does that"
                                + " keeps state in static fields. To start it once for a class, use @Deploy(isolation = DATA).");
            }
            cdi.injectValidatorsAgain();
            beans.start(problems);
            problems.throwIfAny();
            try {
                requests.within(Tasks.of(cdi::announceStart));
            } catch (RuntimeException e) {
                problems.add("CDI", "an observer of the application's start failed: " + Causes.root(e), e);
                throw problems.toException();
            }
            announced = true;
            startedWith.add(replacements.valueClasses());
            resume();
        });
    }

    /** Leaves the application started, and brings its timers, deliveries and background work to a halt. */
    void pause(Duration grace) {
        interrupted = false;
        core.transactions().clearStagedFailures();
        subsystems.stop(StopPhase.PAUSE);
        core.scheduler().pause();
        drain(grace);
    }

    void resume() {
        core.scheduler().start();
        subsystems.start();
    }

    boolean isStarted() {
        return announced;
    }

    /** Destroys every instance, whether or not the application was started. */
    public void stop() {
        stop(core.configuration().get(Setting.SHUTDOWN_TIMEOUT));
    }

    /** Stops, and gives background work so much time before it is interrupted. */
    public void stop(Duration grace) {
        boolean wasAnnounced = announced;
        announced = false;
        interrupted = false;
        AutoCloseable drain = () -> drain(grace);
        client.run(() -> Teardown.run(
                core.transactions()::clearStagedFailures,
                () -> subsystems.stop(StopPhase.PAUSE),
                () -> subsystems.stop(StopPhase.STOP),
                core.scheduler()::stop,
                drain,
                () -> subsystems.stop(StopPhase.DRAINED),
                wasAnnounced ? cdi::announceStop : () -> {},
                drain,
                this::destroyInstances,
                wasAnnounced ? cdi::announceEnd : () -> {},
                () -> subsystems.stop(StopPhase.END),
                drain,
                this::destroyInstances, // Those that the callbacks have brought back.
                () -> subsystems.stop(StopPhase.STOPPED)));
    }

    /** What the last stop could not end. */
    List<String> stuck() {
        return stuck;
    }

    private void destroyInstances() {
        Teardown.run(
                cdi::releaseClientObjects,
                beans::destroyInstances,
                originals,
                cdi::destroyApplicationScope,
                () -> subsystems.stop(StopPhase.DESTROY));
    }

    /** Once the grace has run out, it is not given again. Interrupted work may start more, as a timer's retry does. */
    private void drain(Duration grace) {
        List<String> busy = core.tracker().busyAfter(interrupted ? Duration.ZERO : grace);
        if (!busy.isEmpty() && !interrupted) {
            LOG.log(
                    System.Logger.Level.WARNING,
                    "Stopping, and interrupting what is still busy:{0}",
                    WorkTracker.summarize(busy));
            interrupted = true;
        }
        long deadline = System.nanoTime() + INTERRUPT_TIMEOUT.toNanos();
        while (!busy.isEmpty() && stuck.isEmpty() && deadline - System.nanoTime() > 0) {
            core.pools().interrupt();
            busy = core.tracker().busyAfter(Duration.ofMillis(50));
        }
        stuck = busy;
    }
}
