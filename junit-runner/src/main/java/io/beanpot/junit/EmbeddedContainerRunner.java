package io.beanpot.junit;

import static io.beanpot.junit.JUnit4.statement;
import static java.util.Objects.requireNonNull;

import io.beanpot.test.internal.harness.FailureCollector;
import io.beanpot.test.internal.harness.TestClass;
import io.beanpot.test.internal.harness.TestRun;
import java.lang.annotation.Annotation;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.junit.After;
import org.junit.AfterClass;
import org.junit.Before;
import org.junit.BeforeClass;
import org.junit.internal.runners.statements.RunAfters;
import org.junit.internal.runners.statements.RunBefores;
import org.junit.runners.BlockJUnit4ClassRunner;
import org.junit.runners.model.FrameworkMethod;
import org.junit.runners.model.InitializationError;
import org.junit.runners.model.Statement;

/**
 * Runs a JUnit 4 test class in a container.
 *
 * <pre>{@code
 * @RunWith(EmbeddedContainerRunner.class)
 * public class CheckoutTest {
 *     @EJB Checkout checkout;
 *     @Mock PaymentGateway payments;
 *     @Inject EmbeddedContainer container;
 * }
 * }</pre>
 *
 * <p>For each test the application starts inside the test's rules, just before its {@code @Before} methods, and the test
 * is injected then. For a class that needs another runner, there is {@link EmbeddedContainerRule}.
 *
 * @see io.beanpot.test.Deploy
 */
public final class EmbeddedContainerRunner extends BlockJUnit4ClassRunner {
    private static final Statement NOTHING = statement(() -> {});

    /** The test whose statements this thread is putting together. */
    private final ThreadLocal<TestRun> building = new ThreadLocal<>();

    private volatile @Nullable TestClass testClass;

    /**
     * Called by JUnit.
     *
     * @param testClass the class to run
     * @throws InitializationError if it is no valid test class
     */
    public EmbeddedContainerRunner(Class<?> testClass) throws InitializationError {
        super(testClass);
    }

    /** Inside the class rules, which may start what the container is configured to use. */
    @Override
    protected Statement withBeforeClasses(Statement tests) {
        Statement befores = super.withBeforeClasses(NOTHING);
        return statement(() -> {
            testClass = TestClass.of(getTestClass().getJavaClass());
            enterClassFor(BeforeClass.class, befores);
            tests.evaluate();
        });
    }

    @Override
    protected Statement withAfterClasses(Statement tests) {
        Statement afters = super.withAfterClasses(NOTHING);
        return statement(() -> {
            FailureCollector failures = new FailureCollector();
            failures.run(tests::evaluate);
            if (testClass != null) {
                failures.run(() -> enterClassFor(AfterClass.class, afters));
                failures.run(testClass::close);
            }
            failures.rethrow();
        });
    }

    @Override
    protected Statement methodBlock(FrameworkMethod method) {
        TestClass current = requireNonNull(testClass);
        TestRun run = current.newRun(method.getMethod(), method.getName());
        building.set(run);
        try {
            Statement test = super.methodBlock(method);
            return statement(() -> {
                current.underTest();
                JUnit4.runAndFinish(run, test::evaluate);
            });
        } finally {
            building.remove();
        }
    }

    @Override
    protected Statement methodInvoker(FrameworkMethod method, Object test) {
        TestRun run = building.get();
        Statement invoker = super.methodInvoker(method, test);
        run.bind(List.of(test));
        return statement(() -> run.enterTest(invoker::evaluate));
    }

    @Override
    protected Statement withBefores(FrameworkMethod method, Object test, Statement next) {
        TestRun run = building.get();
        Statement befores = new RunBefores(NOTHING, fixtures(Before.class, run), test);
        return statement(() -> {
            run.enter(befores::evaluate);
            next.evaluate();
            run.verify();
        });
    }

    @Override
    protected Statement withAfters(FrameworkMethod method, Object test, Statement next) {
        TestRun run = building.get();
        Statement afters = new RunAfters(NOTHING, fixtures(After.class, run), test);
        AtomicReference<@Nullable FailureCollector> last = new AtomicReference<>();
        return statement(() -> {
            FailureCollector failures = new FailureCollector();
            FailureCollector before = last.getAndSet(failures);
            if (before != null) { // A rule repeats the test.
                run.repeat(before.first());
            }
            failures.run(next::evaluate);
            if (!run.failedToBegin()) {
                failures.run(() -> run.enter(afters::evaluate));
            }
            failures.rethrow();
        });
    }

    /** The before-methods or the after-methods, each in the transaction that it asks for. */
    private List<FrameworkMethod> fixtures(Class<? extends Annotation> kind, TestRun run) {
        return getTestClass().getAnnotatedMethods(kind).stream()
                .<FrameworkMethod>map(fixture -> new FrameworkMethod(fixture.getMethod()) {
                    @Override
                    public @Nullable Object invokeExplosively(Object test, Object... arguments) throws Throwable {
                        run.enter(getMethod(), () -> fixture.invokeExplosively(test, arguments));
                        return null;
                    }
                })
                .toList();
    }

    private void enterClassFor(Class<? extends Annotation> kind, Statement methods) throws Throwable {
        if (!getTestClass().getAnnotatedMethods(kind).isEmpty()) {
            requireNonNull(testClass).enter(List.of(), methods::evaluate);
        }
    }
}
