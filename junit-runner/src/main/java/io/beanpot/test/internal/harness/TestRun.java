package io.beanpot.test.internal.harness;

import static java.util.Objects.requireNonNull;

import io.beanpot.ContainerException;
import io.beanpot.internal.entry.testing.ContainerUnderTest;
import io.beanpot.internal.entry.testing.TestCode;
import io.beanpot.internal.entry.testing.TestReplacer;
import io.beanpot.internal.entry.testing.TestScopes;
import io.beanpot.internal.entry.testing.TestTransactions;
import io.beanpot.internal.support.lang.Teardown;
import io.beanpot.internal.support.problem.Problem;
import io.beanpot.internal.support.problem.Problems;
import io.beanpot.test.Caller;
import io.beanpot.test.Isolation;
import io.beanpot.test.Tolerate;
import jakarta.transaction.Transactional;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One test, from the start of the application to the reset after it. It begins when its first code runs. */
public final class TestRun {
    /** How long a thread that a time-out has interrupted gets to leave, and work to end that the test has left. */
    private static final Duration PATIENCE = Duration.ofSeconds(2);

    private final TestClass testClass;
    private final ContainerLease lease;
    private final Method method;
    private final String name;
    private final Teardown mocks = new Teardown();
    private FailureReport report;
    private List<Object> instances = List.of();
    private boolean inheritable;
    private @Nullable Begun begun;
    private @Nullable Throwable failureToBegin;
    private Runnable rollback = () -> {};
    private boolean hasTurn;
    private boolean verified;
    private boolean onlyForArguments;
    private @Nullable Throwable failureToVerify;
    private boolean finished;

    private record Begun(
            ContainerUnderTest underTest, TestScopes scopes, TestChecks checks, DataAnnotations data, int period) {}

    TestRun(TestClass testClass, ContainerLease lease, Method method, String name) {
        this.testClass = testClass;
        this.lease = lease;
        this.method = method;
        this.name = name;
        this.report = new FailureReport(testClass.type(), method, name);
    }

    /** Gives it the objects to inject and to take replacements from, the outermost first. */
    public synchronized void bind(List<Object> testInstances) {
        instances = testInstances;
    }

    /** Lets the threads that the test starts share its scopes, for an adapter that cannot enter on the test's own. */
    public synchronized void shareScopesWithNewThreads() {
        if (lease.terms.isolation() == Isolation.ROLLBACK
                || find(Transactional.class).isPresent()) {
            throw new ContainerException(
                    Problems.placeOf(method)
                            + " has a time-out, which runs it on a thread that the rule cannot give its transaction. Use the runner.");
        }
        inheritable = true;
    }

    /** Makes it serve the source of a parameterized test, which has no data annotations of its own. */
    public synchronized void serveArgumentsOnly() {
        onlyForArguments = true;
    }

    /** Runs some of the test's code, or all of it where the adapter cannot tell its methods apart. */
    public void enter(TestCode code) throws Throwable {
        Begun test = begin();
        try {
            test.scopes().run(code);
        } catch (Throwable failure) {
            report.markFailure(test.underTest());
            throw failure;
        }
    }

    /** Runs the test's method, in the transaction that the method or its class asks for. */
    public void enterTest(TestCode code) throws Throwable {
        enter(method, find(Transactional.class), code);
    }

    /** Runs a before-method or an after-method, in the transaction that the method itself asks for. */
    public void enter(Method fixture, TestCode code) throws Throwable {
        enter(fixture, TestAnnotations.on(fixture, Transactional.class), code);
    }

    /**
     * Finishes, and gets ready to begin again, for a framework that runs one test several times.
     *
     * @param failure how the last time has failed. If it has not, this throws what {@link #finish} finds.
     */
    public void repeat(Optional<Throwable> failure) throws Throwable {
        Optional<Throwable> outcome = finish(failure);
        synchronized (this) {
            report = new FailureReport(testClass.type(), method, name);
            begun = null;
            failureToBegin = null;
            failureToVerify = null;
            rollback = () -> {};
            verified = false;
            finished = false;
        }
        if (failure.isEmpty() && outcome.isPresent()) {
            throw outcome.get();
        }
    }

    /** Whether it failed before any of the test's code could run, so that there is nothing for after-methods to undo. */
    public synchronized boolean failedToBegin() {
        return failureToBegin != null;
    }

    /** Follows a test that has passed: waits for its background work, and checks what that has left. */
    public void verify() throws Throwable {
        verified = true;
        try {
            enter(() -> {
                FailureCollector failures = new FailureCollector();
                TestChecks checks = begin().checks();
                failures.run(checks::awaitBackgroundWork);
                checks.noBackgroundFailures(failures);
                failures.rethrow();
                begin().data().afterPassing();
            });
        } catch (Throwable e) {
            failureToVerify = e;
            throw e;
        }
    }

    /** Attaches the trace to a failure, once. */
    public synchronized void explain(Throwable failure) {
        if (begun != null && !FailureCollector.isAbort(failure)) {
            report.capture(begun.underTest());
            report.attachTo(failure);
        }
    }

    /**
     * Checks for leaks, and leaves the container ready for the next test.
     *
     * @param failure how the test has failed so far; it gets any further failure as a suppressed one
     * @return how the test has failed in all
     */
    public Optional<Throwable> finish(Optional<Throwable> failure) {
        FailureCollector failures = new FailureCollector();
        failure.ifPresent(failures::add);
        if (failure.isEmpty() && !verified && begun().isPresent()) {
            failures.run(this::verify);
        } else if (failure.isEmpty() && failureToVerify != null) {
            failures.add(failureToVerify); // A rule that expects an exception has taken it for the test's own.
        }
        Optional<Begun> test = end();
        test.ifPresentOrElse(state -> tearDown(state, failures), () -> failures.run(mocks::close));
        if (releaseTurn()) {
            lease.turn.release();
        }
        return failures.first();
    }

    private void enter(Method entered, Optional<Transactional> asked, TestCode code) throws Throwable {
        TestTransactions transactions = begin().underTest().transactions();
        enter(
                asked.isEmpty()
                        ? code
                        : () -> {
                            FailureCollector failures = new FailureCollector();
                            failures.run(() ->
                                    transactions.run(asked.get(), Problems.placeOf(entered), code, failures::add));
                            failures.rethrow();
                        });
    }

    private synchronized Begun begin() throws Throwable {
        if (finished) {
            throw new ContainerException(Problems.placeOf(method) + " has ended");
        } else if (failureToBegin != null) {
            throw failureToBegin;
        } else if (begun == null) {
            try {
                setUp();
            } catch (Throwable e) {
                failureToBegin = e;
                throw e;
            }
        }
        return requireNonNull(begun);
    }

    private void setUp() throws Throwable {
        lease.turn.acquire();
        hasTurn = true;
        boolean keepsData = lease.terms.isolation() == Isolation.DATA;
        if (keepsData) {
            joinRunningApplication();
        }
        testClass.prepare();
        testClass.warnOfLateSettings();
        ContainerUnderTest underTest = lease.underTest();

        TestScopes scopes = underTest.newScopes(inheritable);
        DataAnnotations data = new DataAnnotations(underTest, testClass.type(), method, !onlyForArguments);
        TestChecks checks = new TestChecks(underTest, find(Tolerate.class));
        begun = new Begun(underTest, scopes, checks, data, underTest.monitor().newLeakPeriod());
        try {
            mockFields()
                    .skip(keepsData ? lease.classWideMocks().depth() : 0)
                    .forEach(fields -> fields.install(underTest.replacer(), mocks));
        } finally {
            mocks.then(underTest.replacer().hold());
        }
        lease.start();
        scopes.begin();
        scopes.run(() -> {
            find(Caller.class).ifPresent(caller -> signOn(caller, underTest));
            if (lease.terms.isolation() == Isolation.ROLLBACK) {
                rollback = underTest.transactions().beginForRollback();
            }
            data.beforeTest();
            underTest.transactions().suspendDuring(() -> instances.forEach(underTest.container()::inject));
            underTest.monitor().clearTrace();
        });
    }

    /** Starts the application for the first test, and gives any later one the mocks that it was started with. */
    private void joinRunningApplication() throws Throwable {
        TestClass starter = testClass.starter();
        starter.prepare();
        TestReplacer replacer = lease.underTest().replacer();
        ClassWideMocks classWide = lease.classWideMocks();
        if (lease.isRunning()) {
            classWide.reset();
            mockFields().limit(classWide.depth()).forEach(fields -> fields.rejoin(classWide, replacer, mocks));
            return;
        }
        long depth = TestAnnotations.nesting(starter.type()).count();
        try {
            mockFields().limit(depth).forEach(fields -> fields.installClassWide(classWide, replacer, mocks));
            classWide.hold(depth);
            lease.start();
        } catch (RuntimeException | Error e) {
            FailureCollector failures = new FailureCollector();
            failures.add(e);
            classWide.hold(depth);
            failures.run(() -> lease.stop(false));
            failures.run(() -> lease.restore(starter.baseline()));
            failures.rethrow();
        }
        starter.keepStart();
        classWide.reset();
    }

    private Stream<MockFields> mockFields() {
        return instances.stream().map(instance -> new MockFields(instance, testClass.mocks));
    }

    private void signOn(Caller caller, ContainerUnderTest underTest) {
        if (caller.value().isEmpty() && caller.roles().length > 0) {
            throw new Problem(
                    "@Caller of " + Problems.placeOf(method),
                    "a caller who has not signed on has no roles. Give it a name.");
        }
        underTest.setCaller(caller.value(), List.of(caller.roles()));
    }

    private void tearDown(Begun test, FailureCollector failures) {
        ContainerUnderTest underTest = test.underTest();
        boolean departed = test.scopes().awaitDeparture(PATIENCE);
        if (!failedToBegin()) {
            failures.run(() -> test.scopes().run(test.data()::afterTest));
        }
        failures.run(() -> test.scopes().run(rollback::run));
        failures.run(test.scopes()::end);
        if (failures.first().isEmpty()) {
            failures.run(test.checks()::awaitBackgroundWork);
        } else {
            failures.run(() -> underTest.giveWorkTime(PATIENCE));
        }
        report.capture(underTest);
        // Before any further failure, whose stack would be printed in front of it.
        failures.first().filter(failure -> !FailureCollector.isAbort(failure)).ifPresent(report::attachTo);
        test.checks().noBackgroundFailures(failures);

        test.checks().nothingOpen(test.period(), false, failures);
        underTest.setCaller("", List.of());
        if (!lease.startsOnce() || !lease.isRunning()) {
            failures.run(
                    () -> lease.stop(failures.first().isEmpty() && test.checks().isPatient()));
            test.checks().nothingOpen(test.period(), true, failures);
        }

        if (failures.first().isEmpty() && !onlyForArguments) {
            failures.run(underTest.replacer()::warnOfUnmatchedNames);
        }
        failures.run(mocks::close);
        failures.first().filter(failure -> !FailureCollector.isAbort(failure)).ifPresent(report::attachTo);
        if (!departed) {
            failures.run(() -> lease.abandon(new ContainerException(
                    "The thread of " + Problems.placeOf(method) + " goes on after its time-out.")));
        } else if (lease.resets()) {
            failures.run(() -> lease.restore(testClass.baseline()));
        }
    }

    private synchronized Optional<Begun> begun() {
        return Optional.ofNullable(begun).filter(test -> !finished);
    }

    private synchronized Optional<Begun> end() {
        Optional<Begun> test = begun();
        finished = true;
        return test;
    }

    private synchronized boolean releaseTurn() {
        boolean had = hasTurn;
        hasTurn = false;
        return had;
    }

    private <A extends Annotation> Optional<A> find(Class<A> annotation) {
        return TestAnnotations.find(annotation, method, testClass.type());
    }
}
