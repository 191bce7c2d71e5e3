package io.beanpot.test.internal.harness;

import io.beanpot.ContainerException;
import io.beanpot.internal.entry.testing.Body;
import io.beanpot.internal.entry.testing.Controls;
import io.beanpot.internal.entry.testing.Deployment;
import io.beanpot.internal.entry.testing.Visit;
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

/** One test class's time with a container: what happens once, before and after all its tests. */
public final class TestClass {
    private static final System.Logger LOG = System.getLogger(TestClass.class.getName());

    private final Class<?> type;
    private final Lease lease;
    final ClassMocks mocks;

    /** The enclosing class, if that holds the lease. */
    private final Optional<TestClass> host;

    private final List<Controls.Baseline> baselines = new ArrayList<>();
    private @Nullable Controls preparedOn;
    private @Nullable Throwable failureToPrepare;
    private boolean hasRunOwnCode;
    private boolean hasCheckedSettings;

    private TestClass(Class<?> type, Lease lease, Optional<TestClass> host) {
        this.type = type;
        this.lease = lease;
        this.host = host;
        this.mocks = host.map(outer -> outer.mocks).orElseGet(ClassMocks::new);
    }

    /** Boots nothing yet. */
    public static TestClass of(Class<?> type) {
        return new TestClass(type, new Lease(termsOf(type), type), Optional.empty());
    }

    /** An inner class, which sees this one's rows and state if it can share its container. */
    public TestClass nested(Class<?> inner) {
        return termsOf(inner).equals(lease.terms)
                        && lease.changedSettings().isEmpty()
                        && lease.suits(MockFields.targetsOf(inner))
                ? new TestClass(inner, lease, Optional.of(this))
                : of(inner);
    }

    /** Boots, or takes a container from the cache. An adapter does this where no time-out is running. */
    public Controls controls() {
        if (lease.present().isEmpty()) {
            ParkedClasses.closeEnded(); // One of them may hold the container that this class needs.
        }
        return lease.controls();
    }

    public TestRun newRun(Method method, String name) {
        return new TestRun(this, lease, method, name);
    }

    /**
     * Runs a before-all or after-all method. The rows that it leaves are there in each later test.
     *
     * @param instances those to inject first
     */
    public void enter(List<Object> instances, Body body) throws Throwable {
        lease.turn.acquire();
        try {
            prepare();
            hasRunOwnCode = true;
            runAndKeepRows(() -> {
                try (Teardown afterwards = new Teardown()) {
                    instances.forEach(instance -> new MockFields(instance, mocks).lendToClass(afterwards));
                    instances.forEach(controls().container()::inject);
                    body.run();
                }
            });
        } finally {
            lease.turn.release();
        }
    }

    /** Stops the application, fails for whatever the class has left open, and lets go of the container. */
    public void close() throws Throwable {
        lease.turn.acquire();
        Failures failures = new Failures();
        if (host.isPresent() && holdsTheStart() && lease.present().isPresent()) {
            failures.run(() -> lease.stop(checks().isPatient()));
        } else if (host.isEmpty() && lease.present().isPresent()) {
            failures.run(() -> lease.stop(checks().isPatient()));
            checks().nothingOpen(lease.period(), true, failures);
        }
        if (lease.present().filter(controls -> controls.equals(preparedOn)).isPresent() && !baselines.isEmpty()) {
            failures.run(() -> lease.restore(
                    host.map(TestClass::baseline).orElse(controls().firstBaseline())));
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
        } else if (!controls().equals(preparedOn)) {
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
            TestAnnotations.nesting(type).forEach(controls()::prepareFor);
            preparedOn = controls();
            try {
                runAndKeepRows(this::seed);
            } catch (Throwable e) {
                failureToPrepare = e;
                throw e;
            }
        } else if (lease.resets() && !controls().isAt(baseline())) {
            controls().restore(baseline());
        }
    }

    /**
     * The class before whose own rows an application under {@link Isolation#DATA} starts: the outermost, so that its nested
     * classes share the start, unless a nested one has written rows already.
     */
    TestClass starter() {
        return host.filter(any -> !controls().equals(preparedOn))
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

    Controls.Baseline baseline() {
        return baselines.get(baselines.size() - 1);
    }

    /** Whether the application was started on this class's rows, and so cannot outlive them. */
    private boolean holdsTheStart() {
        return !baselines.isEmpty()
                && baseline().isOfRunningApplication()
                && !baselines.get(0).isOfRunningApplication();
    }

    private void seed() throws Exception {
        DataSteps.prepare(controls(), type);
        Seeds.run(
                type, host.map(outer -> TestAnnotations.fromOutside(outer.type)).orElse(List.of()), controls());
    }

    private void runAndKeepRows(Body body) throws Throwable {
        Controls controls = controls();
        Failures failures = new Failures();
        Visit visit = controls.newScopes(false);
        failures.run(() -> visit.run(body));
        failures.run(visit::end);
        failures.run(checks()::awaitBackgroundWork);
        checks().noBackgroundFailures(failures);
        checks().nothingOpen(lease.period(), false, failures);
        if (lease.resets()) {
            if (!lease.isRunning()) {
                failures.run(() -> lease.stop(false));
            }
            failures.run(() -> baselines.add(controls.takeBaseline()));
        }
        failures.rethrow();
    }

    private Checks checks() {
        return new Checks(controls(), TestAnnotations.find(Tolerate.class, type));
    }

    /** A static initializer may make settings, and a framework runs it no sooner than it must. */
    private static Lease.Terms termsOf(Class<?> type) {
        try {
            Class.forName(type.getName(), true, type.getClassLoader());
        } catch (ClassNotFoundException e) {
            throw new ContainerException(type + " cannot be initialized", e);
        }
        Deploy deploy =
                TestAnnotations.find(Deploy.class, type).orElseGet(() -> Plain.class.getAnnotation(Deploy.class));
        Deployment deployment = new Deployment(
                type.getClassLoader(),
                Set.copyOf(List.of(deploy.packages())),
                Set.copyOf(List.of(deploy.classes())),
                Set.copyOf(List.of(deploy.with())),
                Set.copyOf(List.of(deploy.exclude())),
                List.of(deploy.alternatives()),
                TestSources.ownOf(type),
                Deployment.propertiesOf(type, List.of(deploy.properties()), deploy.clock()),
                Map.of(),
                deploy.autoMock());
        return new Lease.Terms(deployment, deploy.isolation(), deploy.fresh());
    }

    /** Has the defaults. */
    @Deploy
    private interface Plain {}
}
