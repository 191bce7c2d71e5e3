package io.beanpot.test.internal.harness;

import io.beanpot.ContainerException;
import io.beanpot.DeploymentException;
import io.beanpot.internal.entry.testing.ContainerUnderTest;
import io.beanpot.internal.entry.testing.Deployment;
import io.beanpot.internal.support.inject.InjectionKey;
import io.beanpot.test.Isolation;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The container that a test class and its nested classes use. It is booted or taken from the cache when first needed. */
final class ContainerLease {
    private static final System.Logger LOG = System.getLogger(ContainerLease.class.getName());
    private static final ContainerCache CACHE = ContainerCache.OF_THIS_JVM;

    /** What a class asks of its container. */
    record Terms(Deployment deployment, Isolation isolation, boolean fresh) {}

    final Terms terms;

    /** One test at a time. No lock, as a test may end on another thread than it began on. */
    final Semaphore turn = new Semaphore(1, true);

    private final List<InjectionKey> replaced;
    private final List<Class<?>> clients;
    private Deployment deployment;
    private @Nullable ClassWideMocks classWideMocks;
    private @Nullable ContainerUnderTest underTest;
    private @Nullable RuntimeException failure;
    private int period;
    private boolean running;

    ContainerLease(Terms terms, Class<?> testClass) {
        this.terms = terms;
        this.deployment = terms.deployment();
        this.replaced = MockFields.keysOf(testClass);
        this.clients = Stream.concat(TestAnnotations.nesting(testClass), TestAnnotations.innerClassesOf(testClass))
                .toList();
    }

    synchronized ContainerUnderTest underTest() {
        if (failure != null) {
            throw failure;
        } else if (underTest == null) {
            try {
                deployment = deployment.asOfNow();
                underTest = obtain();
                if (underTest.lacksDiscoveryFor(clients, replaced)) {
                    end();
                    deployment = deployment.discoveringAll();
                    underTest = obtain();
                }
                period = underTest.monitor().newLeakPeriod();
                if (resets()) {
                    underTest.obstacleToReset().ifPresent(reason -> {
                        throw new ContainerException("Cannot reset the container between tests: " + reason
                                + " Or else use @Deploy(isolation = NONE).");
                    });
                }
            } catch (RuntimeException e) {
                failure = e;
                throw e;
            }
        }
        return underTest;
    }

    /** The system properties that have changed since its container was booted. */
    synchronized Set<String> changedSettings() {
        return underTest == null ? Set.of() : deployment.changedSettings();
    }

    boolean resets() {
        return terms.isolation() != Isolation.NONE;
    }

    /** Whether the application runs from the first test to the last. */
    boolean startsOnce() {
        return terms.isolation() == Isolation.NONE || terms.isolation() == Isolation.DATA;
    }

    /** Those of the running application, under {@link Isolation#DATA}. */
    ClassWideMocks classWideMocks() {
        if (classWideMocks == null) {
            classWideMocks = new ClassWideMocks(underTest());
        }
        return classWideMocks;
    }

    /** Whether a class that replaces these can use it. A boot that fails here may succeed for that class. */
    boolean suits(List<InjectionKey> keys) {
        try {
            return Set.copyOf(keys).equals(Set.copyOf(replaced))
                    || underTest().replacer().suits(keys);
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
            underTest().startApplication();
            running = true;
        }
    }

    void stop(boolean patient) {
        running = false;
        try {
            underTest().stopApplication(patient);
        } finally {
            Optional.ofNullable(classWideMocks).ifPresent(ClassWideMocks::close);
            classWideMocks = null;
        }
    }

    boolean isRunning() {
        return running;
    }

    /** Resets the container, or gives it up where that fails. It throws only if a user's database stays changed. */
    void restore(ContainerUnderTest.Baseline baseline) {
        try {
            underTest().restore(baseline);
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
        if (underTest != null && !terms.fresh() && underTest.obstacleToReset().isEmpty()) {
            restore(underTest.firstBaseline());
            release().ifPresent(clean -> CACHE.giveBack(deployment, clean));
        }
        close();
    }

    synchronized Optional<ContainerUnderTest> present() {
        return Optional.ofNullable(underTest).filter(booted -> failure == null);
    }

    private ContainerUnderTest obtain() {
        return terms.fresh() ? CACHE.boot(deployment, replaced) : CACHE.take(deployment, replaced);
    }

    private void close() {
        release().ifPresent(CACHE::close);
    }

    private Optional<ContainerUnderTest> release() {
        Optional<ContainerUnderTest> held = Optional.ofNullable(underTest);
        classWideMocks = null;
        underTest = null;
        running = false;
        return held;
    }
}
