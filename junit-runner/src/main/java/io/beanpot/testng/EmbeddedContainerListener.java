package io.beanpot.testng;

import static io.beanpot.test.internal.harness.FailureCollector.failureOf;
import static io.beanpot.test.internal.harness.FailureCollector.unchecked;

import io.beanpot.internal.entry.testing.TestCode;
import io.beanpot.test.Deploy;
import io.beanpot.test.internal.harness.FailureCollector;
import io.beanpot.test.internal.harness.TestAnnotations;
import io.beanpot.test.internal.harness.TestClass;
import io.beanpot.test.internal.harness.TestRun;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.testng.IClassListener;
import org.testng.IConfigurable;
import org.testng.IConfigurationListener;
import org.testng.IConfigureCallBack;
import org.testng.IHookCallBack;
import org.testng.IHookable;
import org.testng.IInvokedMethod;
import org.testng.IInvokedMethodListener;
import org.testng.ITestClass;
import org.testng.ITestContext;
import org.testng.ITestListener;
import org.testng.ITestNGMethod;
import org.testng.ITestResult;
import org.testng.annotations.AfterMethod;
import org.testng.annotations.Listeners;

/**
 * Runs TestNG classes in a container.
 *
 * <pre>{@code
 * @Listeners(EmbeddedContainerListener.class)
 * public class CheckoutTest {
 *     @EJB Checkout checkout;
 *     @Mock PaymentGateway payments;
 * }
 * }</pre>
 *
 * <p>TestNG applies a listener to a whole suite. This one only acts on the classes that name it or have
 * {@link Deploy}. TestNG reports a test before its {@code @AfterMethod}s run, so where there are any, a leak fails the
 * last of them.
 */
public final class EmbeddedContainerListener
        implements IHookable,
                IConfigurable,
                IConfigurationListener,
                IInvokedMethodListener,
                IClassListener,
                ITestListener {
    /** @param instance given where {@code @BeforeClass} methods write rows, which each instance of a factory has to itself */
    private record Owner(Class<?> type, Optional<Object> instance) {
        static Owner of(ITestResult result) {
            boolean seeds = result.getMethod().getTestClass().getBeforeClassMethods().length > 0;
            return new Owner(
                    result.getInstance().getClass(),
                    Optional.of(result.getInstance()).filter(any -> seeds));
        }
    }

    private final Map<Owner, TestClass> classes = new ConcurrentHashMap<>();

    /** Those that came when TestNG had nothing left to report them on. They fail the next test, or else the run. */
    private final Queue<Throwable> lateFailures = new ConcurrentLinkedQueue<>();

    /** A method with a time-out runs on a new thread, which inherits it. */
    private final ThreadLocal<@Nullable Running> running = new InheritableThreadLocal<>();

    /** TestNG says that a class has ended after each of its instances, and not after which. */
    private final ThreadLocal<@Nullable Owner> lastOwner = new ThreadLocal<>();

    /** @param befores its before-methods, to run again if TestNG repeats the test without them */
    private record Running(
            ITestNGMethod test, TestRun run, List<TestCode> befores, AtomicBoolean entered, AtomicBoolean reported) {}

    /** Called by TestNG. */
    public EmbeddedContainerListener() {}

    @Override
    public void beforeConfiguration(ITestResult result, @Nullable ITestNGMethod test) {
        if (test != null && result.getMethod().isBeforeMethodConfiguration()) {
            begin(test, result);
        }
    }

    @Override
    public void beforeInvocation(IInvokedMethod method, ITestResult result) {
        if (method.isTestMethod()) {
            begin(method.getTestMethod(), result);
        }
    }

    @Override
    public void run(IHookCallBack test, ITestResult result) {
        Running current = running.get();
        if (current == null) {
            test.runTestMethod(result);
            return;
        }
        unchecked(() -> {
            throwLateFailure();
            if (current.entered().getAndSet(true)) { // With invocationTimeOut, all invocations are one to TestNG.
                current.run().repeat(Optional.empty());
                for (TestCode before : current.befores()) {
                    before.run();
                }
            }
            current.run().enterTest(() -> test.runTestMethod(result));
        });
    }

    @Override
    public void run(IConfigureCallBack configuration, ITestResult result) {
        ITestNGMethod method = result.getMethod();
        TestCode code = () -> configuration.runConfigurationMethod(result);
        if (method.isBeforeMethodConfiguration() || method.isAfterMethodConfiguration()) {
            enter(result, code);
        } else if (isContainerTest(result)
                && (method.isBeforeClassConfiguration() || method.isAfterClassConfiguration())) {
            unchecked(() -> testClassOf(result).enter(List.of(result.getInstance()), code));
        } else {
            unchecked(code);
        }
    }

    @Override
    public void afterInvocation(IInvokedMethod invoked, ITestResult result) {
        ITestNGMethod method = invoked.getTestMethod();
        Running current = running.get();
        if (current != null && invoked.isTestMethod()) {
            afterTest(current, result);
        } else if (current != null && isLast(method, afterMethodsOf(current.test()))) {
            finish(current.run(), result);
        } else if (method.isAfterClassConfiguration()
                && isLast(method, method.getTestClass().getAfterClassMethods())) {
            failureOf(() -> close(Owner.of(result)::equals)).ifPresent(failure -> fail(result, failure));
        }
    }

    @Override
    public void onAfterClass(ITestClass testClass) {
        if (Stream.of(testClass.getAfterClassMethods()).noneMatch(ITestNGMethod::getEnabled)) {
            finishSkipped();
            late(() -> close(owner -> owner.type() == testClass.getRealClass()
                    && (owner.instance().isEmpty() || owner.equals(lastOwner.get()))));
            lastOwner.remove();
        }
    }

    @Override
    public void onFinish(ITestContext context) {
        finishSkipped();
        Stream.of(context.getAllTestMethods())
                .map(ITestNGMethod::getRealClass)
                .distinct()
                .forEach(type -> late(() -> close(owner -> owner.type() == type)));
        throwLateFailure();
    }

    private void begin(ITestNGMethod test, ITestResult result) {
        Running current = running.get();
        if (current != null
                && current.test().equals(test)
                && !current.reported().get()) {
            return;
        }
        finishSkipped();
        if (isContainerTest(result)) {
            TestRun run =
                    testClassOf(result).newRun(test.getConstructorOrMethod().getMethod(), test.getMethodName());
            run.bind(List.of(result.getInstance()));
            lastOwner.set(Owner.of(result));
            running.set(new Running(test, run, new CopyOnWriteArrayList<>(), new AtomicBoolean(), new AtomicBoolean()));
            // Outside any time-out. A failure comes again, and is reported, when the test enters.
            new FailureCollector().run(testClassOf(result)::underTest);
        }
    }

    private void enter(ITestResult result, TestCode code) {
        Running current = running.get();
        if (current == null) {
            unchecked(code);
        } else if (result.getMethod().isAfterMethodConfiguration()
                && current.run().failedToBegin()) {
            result.setStatus(ITestResult.SUCCESS);
        } else {
            TestCode entering = () -> current.run()
                    .enter(result.getMethod().getConstructorOrMethod().getMethod(), code);
            if (result.getMethod().isBeforeMethodConfiguration()) {
                current.befores().add(entering);
            }
            unchecked(entering);
        }
    }

    private void afterTest(Running current, ITestResult result) {
        current.reported().set(true);
        if (result.getStatus() == ITestResult.SUCCESS) {
            failureOf(current.run()::verify).ifPresent(failure -> fail(result, failure));
        }
        if (result.getStatus() == ITestResult.FAILURE) {
            Optional.ofNullable(result.getThrowable()).ifPresent(current.run()::explain);
        }
        if (afterMethodsOf(current.test()).length == 0) {
            finish(current.run(), result);
        }
    }

    private void finish(TestRun run, ITestResult result) {
        running.remove();
        Optional<Throwable> failure =
                Optional.ofNullable(result.getThrowable()).filter(thrown -> result.getStatus() != ITestResult.SUCCESS);
        run.finish(failure)
                .filter(outcome -> !failure.equals(Optional.of(outcome)))
                .ifPresent(outcome -> fail(result, outcome));
    }

    /** Ends this thread's last test, if TestNG has passed over the method after which it would have ended. */
    private void finishSkipped() {
        Running current = running.get();
        running.remove();
        if (current != null) {
            current.run().finish(Optional.empty()).ifPresent(lateFailures::add);
        }
    }

    private void close(Predicate<Owner> ended) throws Throwable {
        FailureCollector failures = new FailureCollector();
        classes.keySet().stream()
                .filter(ended)
                .flatMap(owner -> Stream.ofNullable(classes.remove(owner)))
                .forEach(testClass -> failures.run(testClass::close));
        failures.rethrow();
    }

    private TestClass testClassOf(ITestResult result) {
        return classes.computeIfAbsent(Owner.of(result), owner -> TestClass.of(owner.type()));
    }

    private void late(TestCode code) {
        failureOf(code).ifPresent(lateFailures::add);
    }

    private void throwLateFailure() {
        Throwable failure = lateFailures.poll();
        if (failure != null) {
            throw new AssertionError("An earlier test did not end cleanly: " + failure.getMessage(), failure);
        }
    }

    /** Those that TestNG will run after a test, as far as that can be known. */
    private static ITestNGMethod[] afterMethodsOf(ITestNGMethod test) {
        return Stream.of(test.getTestClass().getAfterTestMethods())
                .filter(ITestNGMethod::getEnabled)
                .filter(after -> {
                    AfterMethod annotation =
                            after.getConstructorOrMethod().getMethod().getAnnotation(AfterMethod.class);
                    List<String> groups = annotation == null ? List.of() : List.of(annotation.onlyForGroups());
                    return groups.isEmpty() || Stream.of(test.getGroups()).anyMatch(groups::contains);
                })
                .toArray(ITestNGMethod[]::new);
    }

    /** Nothing is in a dry run, by which TestNG's engine for the JUnit Platform finds the tests. */
    private static boolean isContainerTest(ITestResult result) {
        if (Boolean.getBoolean("testng.mode.dryrun")) {
            return false;
        }
        Class<?> type = result.getInstance().getClass();
        return TestAnnotations.find(Deploy.class, type).isPresent()
                || TestAnnotations.surroundings(type)
                        .flatMap(owner -> Stream.ofNullable(owner.getAnnotation(Listeners.class)))
                        .anyMatch(listeners -> List.of(listeners.value()).contains(EmbeddedContainerListener.class));
    }

    private static boolean isLast(ITestNGMethod method, ITestNGMethod[] ofItsKind) {
        return Stream.of(ofItsKind)
                .filter(ITestNGMethod::getEnabled)
                .reduce((earlier, later) -> later)
                .filter(last -> last.getConstructorOrMethod().equals(method.getConstructorOrMethod()))
                .isPresent();
    }

    private static void fail(ITestResult result, Throwable failure) {
        result.setStatus(ITestResult.FAILURE);
        result.setThrowable(failure);
    }
}
