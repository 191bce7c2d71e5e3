package io.beanpot.junit;

import static java.util.Objects.requireNonNull;

import io.beanpot.internal.harness.TestHarness;
import org.jspecify.annotations.Nullable;
import org.junit.runner.notification.RunNotifier;
import org.junit.runners.BlockJUnit4ClassRunner;
import org.junit.runners.model.InitializationError;
import org.junit.runners.model.Statement;

/**
 * Runs a JUnit 4 test class in a container.
 *
 * <pre>{@code
 * @RunWith(EmbeddedContainerRunner.class)
 * public class CheckoutTest {
 *     @EJB Checkout checkout;
 *     @Inject EmbeddedContainer container;
 * }
 * }</pre>
 *
 * <p>The class path is deployed before the class rules and {@code @BeforeClass} methods run, and the container is closed
 * after their counterparts. Each test instance is injected as by {@link io.beanpot.EmbeddedContainer#inject}.
 */
public final class EmbeddedContainerRunner extends BlockJUnit4ClassRunner {
    private volatile @Nullable TestHarness harness;

    /**
     * Called by JUnit.
     *
     * @param testClass the class to run
     * @throws InitializationError if it is no valid test class
     */
    public EmbeddedContainerRunner(Class<?> testClass) throws InitializationError {
        super(testClass);
    }

    @Override
    protected Statement classBlock(RunNotifier notifier) {
        Statement tests = super.classBlock(notifier);
        if (getChildren().stream().allMatch(this::isIgnored)) {
            return tests;
        }
        return new Statement() {
            @Override
            public void evaluate() throws Throwable {
                try (TestHarness started = TestHarness.start()) {
                    harness = started;
                    tests.evaluate();
                } finally {
                    harness = null;
                }
            }
        };
    }

    @Override
    protected Object createTest() throws Exception {
        Object test = super.createTest();
        requireNonNull(harness).inject(test);
        return test;
    }
}
