package io.beanpot.junit;

import io.beanpot.internal.harness.ParkedClasses;
import io.beanpot.internal.harness.TestClass;
import io.beanpot.internal.harness.TestRun;
import java.util.List;
import java.util.stream.Stream;
import org.junit.Test;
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
            TestClass testClass = ParkedClasses.take(test.getClass());
            try {
                TestRun run = testClass.newRun(method.getMethod(), method.getName());
                run.bind(List.of(test));
                if (hasTimeout(method, test)) {
                    run.shareScopesWithNewThreads();
                }
                testClass.controls();
                JUnit4.runAndFinish(run, () -> run.enter(base::evaluate));
            } finally {
                ParkedClasses.park(test.getClass());
            }
        });
    }

    /** JUnit then runs the test on a thread of its own. */
    private static boolean hasTimeout(FrameworkMethod method, Object test) {
        Test annotation = method.getAnnotation(Test.class);
        return (annotation != null && annotation.timeout() > 0)
                || Stream.of(test.getClass().getFields())
                        .anyMatch(field -> field.isAnnotationPresent(org.junit.Rule.class)
                                && Timeout.class.isAssignableFrom(field.getType()));
    }
}
