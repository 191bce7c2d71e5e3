package io.beanpot.test.internal.harness;

import io.beanpot.ContainerException;
import io.beanpot.internal.entry.testing.ContainerUnderTest;
import io.beanpot.internal.entry.testing.Deployment;
import io.beanpot.internal.entry.testing.TestCode;
import io.beanpot.internal.entry.testing.TestScopes;
import io.beanpot.internal.support.lang.Teardown;
import io.beanpot.test.Deploy;
import io.beanpot.test.Isolation;
import io.beanpot.test.Tolerate;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Does what happens once for a test class: its test data, its before-all and after-all methods, and its final checks. */
public final class TestClass {
    private static final System.Logger LOG = System.getLogger(TestClass.class.getName());

    private final Class<?> type;
    private final ContainerLease lease;
    final BeforeAllStubbing mocks;

    /** The enclosing class, if that holds the lease. */
    private final Optional<TestClass> host;

    private final List<ContainerUnderTest.Baseline> baselines = new ArrayList<>();
    private @Nullable ContainerUnderTest preparedOn;
    private @Nullable Throwable failureToPrepare;
    private boolean hasRunOwnCode;
    private boolean hasCheckedSettings;

    private TestClass(Class<?> type, ContainerLease lease, Optional<TestClass> host) {
        this.type = type;
        this.lease = lease;
        this.host = host;
        this.mocks = host.map(outer -> outer.mocks).orElseGet(BeforeAllStubbing::new);
    }

    /** Boots nothing yet. */
    public static TestClass of(Class<?> type) {
        return new TestClass(type, new ContainerLease(termsOf(type), type), Optional.empty());
    }

    /** An inner class, which sees this one's rows and state if it can share its container. */
    public TestClass nested(Class<?> inner) {
        return termsOf(inner).equals(lease.terms)
                        && lease.changedSettings().isEmpty()
                        && lease.suits(MockFields.keysOf(inner))
                ? new TestClass(inner, lease, Optional.of(this))
                : of(inner);
    }

    /** Boots, or takes a container from the cache. An adapter does this where no time-out is running. */
    public ContainerUnderTest underTest() {
        if (lease.present().isEmpty()) {
            OpenTestClasses.closeEnded(); // One of them may hold the container that this class needs.
        }
        return lease.underTest();
    }

    public TestRun newRun(Method method, String name) {
        return new TestRun(this, lease, method, name);
    }

    /**
     * Runs a before-all or after-all method. The rows that it leaves are there in each later test.
     *
     * @param instances those to inject first
     */
    public void enter(List<Object> instances, TestCode code) throws Throwable {
        lease.turn.acquire();
        try {
            prepare();
            hasRunOwnCode = true;
            runAndKeepRows(() -> {
                try (Teardown afterwards = new Teardown()) {
                    instances.forEach(instance -> new MockFields(instance, mocks).lendToClass(afterwards));
                    instances.forEach(underTest().container()::inject);
                    code.run();
                }
            });
        } finally {
            lease.turn.release();
        }
    }

    /** Stops the application, fails for whatever the class has left open, and lets go of the container. */
    public void close() throws Throwable {
        lease.turn.acquire();
        FailureCollector failures = new FailureCollector();
        if (host.isPresent() && holdsTheStart() && lease.present().isPresent()) {
            failures.run(() -> lease.stop(checks().isPatient()));
        } else if (host.isEmpty() && lease.present().isPresent()) {
            failures.run(() -> lease.stop(checks().isPatient()));
            checks().nothingOpen(lease.period(), true, failures);
        }
        if (lease.present().filter(underTest -> underTest.equals(preparedOn)).isPresent() && !baselines.isEmpty()) {
            failures.run(() -> lease.restore(
                    host.map(TestClass::baseline).orElse(underTest().firstBaseline())));
            baselines.forEach(baseline -> failures.run(() -> lease.present().ifPresent(still -> baseline.discard())));
        }
        if (host.isEmpty()) {
            failures.run(lease::end);
        }
        lease.turn.release();
        failures.rethrow();
    }

    Class<?> type() {
        return type;
    }

    /** Asked before the first test, when all that sets up the class has run. */
    void warnOfLateSettings() {
        Set<String> late = hasCheckedSettings ? Set.of() : lease.changedSettings();
        hasCheckedSettings = true;
        if (!late.isEmpty()) {
            LOG.log(
                    System.Logger.Level.WARNING,
                    "The container of " + type.getName() + " was booted before " + String.join(", ", late)
                            + " changed, and runs without that. Set it in a static initializer, a class rule or an"
                            + " extension's before-all callback, and not in a before-all method.");
        }
    }

    /** Makes the container hold this class's rows. Only whoever has the turn may call it. */
    void prepare() throws Throwable {
        if (failureToPrepare != null) {
            throw failureToPrepare;
        } else if (!underTest().equals(preparedOn)) {
            if (hasRunOwnCode) {
                LOG.log(
                        System.Logger.Level.WARNING,
                        "The new container lacks what the before-all methods of {0} have written",
                        type.getName());
            }
            if (host.isPresent()) {
                host.get().prepare();
            }
            baselines.clear();
            TestAnnotations.nesting(type).forEach(underTest()::prepareFor);
            preparedOn = underTest();
            try {
                runAndKeepRows(this::seed);
            } catch (Throwable e) {
                failureToPrepare = e;
                throw e;
            }
        } else if (lease.resets() && !underTest().isAt(baseline())) {
            underTest().restore(baseline());
        }
    }

    /**
     * The class before whose own rows an application under {@link Isolation#DATA} starts: the outermost, so that its nested
     * classes share the start, unless a nested one has written rows already.
     */
    TestClass starter() {
        return host.filter(any -> !underTest().equals(preparedOn))
                .map(TestClass::starter)
                .orElse(this);
    }

    /** Makes what the running application has written a part of what each test begins with. */
    void keepStart() throws Throwable {
        try {
            runAndKeepRows(() -> {});
        } finally {
            if (!baseline().isOfRunningApplication()) {
                lease.abandon(new ContainerException("What the start has written cannot be kept."));
            }
        }
    }

    ContainerUnderTest.Baseline baseline() {
        return baselines.get(baselines.size() - 1);
    }

    /** Whether the application was started on this class's rows, and so cannot outlive them. */
    private boolean holdsTheStart() {
        return !baselines.isEmpty()
                && baseline().isOfRunningApplication()
                && !baselines.get(0).isOfRunningApplication();
    }

    private void seed() throws Exception {
        DataAnnotations.prepare(underTest(), type);
        TestDataMethods.run(
                type, host.map(outer -> TestAnnotations.fromOutside(outer.type)).orElse(List.of()), underTest());
    }

    private void runAndKeepRows(TestCode code) throws Throwable {
        ContainerUnderTest underTest = underTest();
        FailureCollector failures = new FailureCollector();
        TestScopes scopes = underTest.newScopes(false);
        failures.run(() -> scopes.run(code));
        failures.run(scopes::end);
        failures.run(checks()::awaitBackgroundWork);
        checks().noBackgroundFailures(failures);
        checks().nothingOpen(lease.period(), false, failures);
        if (lease.resets()) {
            if (!lease.isRunning()) {
                failures.run(() -> lease.stop(false));
            }
            failures.run(() -> baselines.add(underTest.takeBaseline()));
        }
        failures.rethrow();
    }

    private TestChecks checks() {
        return new TestChecks(underTest(), TestAnnotations.find(Tolerate.class, type));
    }

    /** A static initializer may make settings, and a framework runs it no sooner than it must. */
    private static ContainerLease.Terms termsOf(Class<?> type) {
        try {
            Class.forName(type.getName(), true, type.getClassLoader());
        } catch (ClassNotFoundException e) {
            throw new ContainerException(type + " cannot be initialized", e);
        }
        Deploy deploy =
                TestAnnotations.find(Deploy.class, type).orElseGet(() -> Plain.class.getAnnotation(Deploy.class));
        Map<String, String> properties = Deployment.propertiesOf(type, List.of(deploy.properties()), deploy.clock());
        Deployment.warmUp(type.getClassLoader(), properties);
        Deployment deployment = new Deployment(
                type.getClassLoader(),
                Set.copyOf(List.of(deploy.packages())),
                Set.copyOf(List.of(deploy.classes())),
                Set.copyOf(List.of(deploy.with())),
                Set.copyOf(List.of(deploy.exclude())),
                List.of(deploy.alternatives()),
                TestSources.ownOf(type),
                properties,
                Map.of(),
                deploy.autoMock());
        return new ContainerLease.Terms(deployment, deploy.isolation(), deploy.fresh());
    }

    /** Has the defaults. */
    @Deploy
    private interface Plain {}
}
