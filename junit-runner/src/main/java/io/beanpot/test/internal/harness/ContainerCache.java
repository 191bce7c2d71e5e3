package io.beanpot.test.internal.harness;

import io.beanpot.ContainerException;
import io.beanpot.DeploymentException;
import io.beanpot.internal.entry.testing.ContainerUnderTest;
import io.beanpot.internal.entry.testing.Deployment;
import io.beanpot.internal.support.inject.InjectionKey;
import io.beanpot.internal.support.lang.Teardown;
import io.beanpot.internal.support.sql.RestoreFailure;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The containers that no test class is using at present, and the boots that have failed. */
final class ContainerCache {
    static final ContainerCache OF_THIS_JVM = new ContainerCache();

    private static final System.Logger LOG = System.getLogger(ContainerCache.class.getName());
    private static final int MOST_IDLE = 4;

    private record Idle(Deployment deployment, ContainerUnderTest underTest) {}

    private record Attempt(Deployment deployment, Set<InjectionKey> replaced) {}

    /** The most recently used first. */
    private final Deque<Idle> idle = new ArrayDeque<>();

    private final Set<ContainerUnderTest> open = ConcurrentHashMap.newKeySet();
    private final Map<Attempt, DeploymentException> failures = new ConcurrentHashMap<>();

    private ContainerCache() {
        // Scratch databases would otherwise stay on their server.
        Thread hook = new Thread(this::closeAll, "beanpot-shutdown");
        hook.setContextClassLoader(ContainerCache.class.getClassLoader());
        Runtime.getRuntime().addShutdownHook(hook);
    }

    /** A container that nobody else uses until it is given back or closed. */
    ContainerUnderTest take(Deployment deployment, List<InjectionKey> replaced) {
        ContainerUnderTest underTest = takeIdle(deployment, replaced)
                .filter(this::revive)
                .orElseGet(() -> {
                    Attempt attempt = new Attempt(deployment, Set.copyOf(replaced));
                    if (failures.containsKey(attempt)) {
                        throw failures.get(attempt);
                    }
                    try {
                        return boot(deployment, replaced);
                    } catch (DeploymentException e) {
                        failures.put(attempt, e);
                        throw e;
                    }
                });
        underTest.activate();
        return underTest;
    }

    ContainerUnderTest boot(Deployment deployment, List<InjectionKey> replaced) {
        ContainerUnderTest underTest =
                deployment.boot(replaced, TestSources.ofAllTests(deployment.loader()), MockFields::automaticMocker);
        open.add(underTest);
        return underTest;
    }

    /** Takes a container that is as it was deployed. */
    void giveBack(Deployment deployment, ContainerUnderTest underTest) {
        underTest.deactivate();
        Optional<Idle> surplus;
        synchronized (this) {
            idle.addFirst(new Idle(deployment, underTest));
            surplus = idle.size() > MOST_IDLE ? Optional.of(idle.removeLast()) : Optional.empty();
        }
        surplus.map(Idle::underTest).ifPresent(this::close);
    }

    /** Only warns of a failure, since the test that is running is not to blame. But a user's rows matter more. */
    void close(ContainerUnderTest underTest) {
        open.remove(underTest);
        try {
            underTest.container().close();
        } catch (ContainerException e) {
            if (RestoreFailure.in(e).isPresent()) {
                throw RestoreFailure.in(e).get();
            }
            LOG.log(System.Logger.Level.WARNING, "A container did not close cleanly", e);
        }
    }

    /** Closes every container, and forgets the failures. */
    synchronized void clear() {
        idle.clear();
        failures.clear();
        closeAll();
    }

    private void closeAll() {
        Teardown.run(open.stream()
                .<AutoCloseable>map(underTest -> () -> close(underTest))
                .toArray(AutoCloseable[]::new));
    }

    /** Gives an idle container the rows back that others have changed, or closes it. */
    private boolean revive(ContainerUnderTest underTest) {
        try {
            if (underTest.sharesADatabase()) {
                underTest.activate();
                underTest.restore(underTest.firstBaseline());
            }
            return true;
        } catch (ContainerException e) {
            LOG.log(System.Logger.Level.WARNING, "The next test gets a new container. " + e.getMessage(), e);
            close(underTest);
            return false;
        }
    }

    private synchronized Optional<ContainerUnderTest> takeIdle(Deployment deployment, List<InjectionKey> replaced) {
        Optional<Idle> found = idle.stream()
                .filter(entry -> entry.deployment().equals(deployment)
                        && entry.underTest().replacer().suits(replaced))
                .findFirst();
        found.ifPresent(idle::remove);
        return found.map(Idle::underTest);
    }
}
