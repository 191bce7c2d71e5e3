package io.beanpot.test.internal.harness;

import io.beanpot.ContainerException;
import io.beanpot.DeploymentException;
import io.beanpot.internal.entry.testing.Controls;
import io.beanpot.internal.entry.testing.Deployment;
import io.beanpot.internal.support.inject.Target;
import io.beanpot.test.Isolation;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A test class's hold on a container, which its nested classes may share. The container comes when it is first needed. */
final class Lease {
    private static final System.Logger LOG = System.getLogger(Lease.class.getName());
    private static final ContainerCache CACHE = ContainerCache.OF_THIS_JVM;

    /** What a class asks of its container. */
    record Terms(Deployment deployment, Isolation isolation, boolean fresh) {}

    final Terms terms;

    /** One test at a time. No lock, as a test may end on another thread than it began on. */
    final Semaphore turn = new Semaphore(1, true);

    private final List<Target> replaced;
    private final List<Class<?>> clients;
    private Deployment deployment;
    private @Nullable LastingMocks lastingMocks;
    private @Nullable Controls controls;
    private @Nullable RuntimeException failure;
    private int period;
    private boolean running;

    Lease(Terms terms, Class<?> testClass) {
        this.terms = terms;
        this.deployment = terms.deployment();
        this.replaced = MockFields.targetsOf(testClass);
        this.clients = Stream.concat(TestAnnotations.nesting(testClass), TestAnnotations.innerClassesOf(testClass))
                .toList();
    }

    synchronized Controls controls() {
        if (failure != null) {
            throw failure;
        } else if (controls == null) {
            try {
                deployment = deployment.asOfNow();
                controls = obtain();
                if (controls.lacksDiscoveryFor(clients, replaced)) {
                    end();
                    deployment = deployment.discoveringAll();
                    controls = obtain();
                }
                period = controls.monitor().newLeakPeriod();
                if (resets()) {
                    controls.obstacleToReset().ifPresent(reason -> {
                        throw new ContainerException("Cannot reset the container between tests: " + reason
                                + " Or else use @Deploy(isolation = NONE).");
                    });
                }
            } catch (RuntimeException e) {
                failure = e;
                throw e;
            }
        }
        return controls;
    }

    /** The system properties that have changed since its container was booted. */
    synchronized Set<String> changedSettings() {
        return controls == null ? Set.of() : deployment.changedSettings();
    }

    boolean resets() {
        return terms.isolation() != Isolation.NONE;
    }

    /** Whether the application runs from the first test to the last. */
    boolean startsOnce() {
        return terms.isolation() == Isolation.NONE || terms.isolation() == Isolation.DATA;
    }

    /** Those of the running application, under {@link Isolation#DATA}. */
    LastingMocks lastingMocks() {
        if (lastingMocks == null) {
            lastingMocks = new LastingMocks(controls());
        }
        return lastingMocks;
    }

    /** Whether a class that replaces these can use it. A boot that fails here may succeed for that class. */
    boolean suits(List<Target> targets) {
        try {
            return Set.copyOf(targets).equals(Set.copyOf(replaced))
                    || controls().replacer().suits(targets);
        } catch (DeploymentException lacksThoseReplacements) {
            return false;
        }
    }

    /** The leak period that began with the lease. */
    int period() {
        return period;
    }

    void start() {
        if (!running) {
            controls().startApplication();
            running = true;
        }
    }

    void stop(boolean patient) {
        running = false;
        try {
            controls().stopApplication(patient);
        } finally {
            Optional.ofNullable(lastingMocks).ifPresent(LastingMocks::close);
            lastingMocks = null;
        }
    }

    boolean isRunning() {
        return running;
    }

    /** Resets the container, or gives it up where that fails. It throws only if a user's database stays changed. */
    void restore(Controls.Baseline baseline) {
        try {
            controls().restore(baseline);
        } catch (RuntimeException e) {
            abandon(e);
        }
    }

    /** Closes the container. The next test gets another. */
    synchronized void abandon(RuntimeException reason) {
        LOG.log(System.Logger.Level.WARNING, "The next test gets a new container. " + reason.getMessage(), reason);
        close();
    }

    /** Gives a container whose application has stopped to the next class. */
    synchronized void end() {
        if (controls != null && !terms.fresh() && controls.obstacleToReset().isEmpty()) {
            restore(controls.firstBaseline());
            release().ifPresent(clean -> CACHE.giveBack(deployment, clean));
        }
        close();
    }

    synchronized Optional<Controls> present() {
        return Optional.ofNullable(controls).filter(booted -> failure == null);
    }

    private Controls obtain() {
        return terms.fresh() ? CACHE.boot(deployment, replaced) : CACHE.take(deployment, replaced);
    }

    private void close() {
        release().ifPresent(CACHE::close);
    }

    private Optional<Controls> release() {
        Optional<Controls> held = Optional.ofNullable(controls);
        lastingMocks = null;
        controls = null;
        running = false;
        return held;
    }
}
