package io.beanpot.junit;

import io.beanpot.test.internal.harness.OpenTestClasses;
import io.beanpot.test.internal.harness.TestClass;
import io.beanpot.test.internal.harness.TestRun;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.Test;
import org.junit.rules.ExpectedException;
import org.junit.rules.MethodRule;
import org.junit.rules.Timeout;
import org.junit.runners.model.FrameworkMethod;
import org.junit.runners.model.Statement;

/**
 * Runs each test of a JUnit 4 class in a container, under any runner, such as {@code Parameterized}.
 *
 * <pre>{@code
 * @Rule public final EmbeddedContainerRule beanpot = new EmbeddedContainerRule();
 * }</pre>
 *
 * <p>A rule cannot step between a test and its {@code @After} methods, so background work is waited for after those. It
 * does not see {@code @BeforeClass} methods, and they run without a container.
 *
 * @see io.beanpot.test.Deploy
 */
public final class EmbeddedContainerRule implements MethodRule {

    /** Creates a rule for one test instance. */
    public EmbeddedContainerRule() {}

    @Override
    public Statement apply(Statement base, FrameworkMethod method, Object test) {
        return JUnit4.statement(() -> {
            TestClass testClass = OpenTestClasses.take(test.getClass());
            try {
                TestRun run = testClass.newRun(method.getMethod(), method.getName());
                run.bind(List.of(test));
                if (hasTimeout(method, test)) {
                    run.shareScopesWithNewThreads();
                }
                testClass.underTest();
                AtomicBoolean passed = new AtomicBoolean();
                try {
                    JUnit4.runAndFinish(run, () -> {
                        run.enterTest(base::evaluate);
                        passed.set(true);
                    });
                } catch (RuntimeException e) {
                    // A rule outside this one that expects an exception would take the container's for it.
                    if (passed.get() && hasRule(test, ExpectedException.class)) {
                        throw new AssertionError(e.getMessage(), e);
                    }
                    throw e;
                }
            } finally {
                OpenTestClasses.release(test.getClass());
            }
        });
    }

    /** JUnit then runs the test on a thread of its own. */
    private static boolean hasTimeout(FrameworkMethod method, Object test) {
        Test annotation = method.getAnnotation(Test.class);
        return (annotation != null && annotation.timeout() > 0) || hasRule(test, Timeout.class);
    }

    private static boolean hasRule(Object test, Class<?> type) {
        return Stream.of(test.getClass().getFields())
                .anyMatch(field ->
                        field.isAnnotationPresent(org.junit.Rule.class) && type.isAssignableFrom(field.getType()));
    }
}
