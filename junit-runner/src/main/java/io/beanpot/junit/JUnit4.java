package io.beanpot.junit;

import io.beanpot.internal.entry.testing.TestCode;
import io.beanpot.test.internal.harness.FailureCollector;
import io.beanpot.test.internal.harness.TestRun;
import java.util.Optional;
import org.junit.runners.model.MultipleFailureException;
import org.junit.runners.model.Statement;

/** What the runner and the rule share. */
final class JUnit4 {
    private JUnit4() {}

    static Statement statement(TestCode code) {
        return new Statement() {
            @Override
            public void evaluate() throws Throwable {
                code.run();
            }
        };
    }

    /** JUnit reports the parts of a multiple failure and not the whole, so the first part must carry what is added. */
    static void runAndFinish(TestRun run, TestCode test) throws Throwable {
        Optional<Throwable> thrown = FailureCollector.failureOf(test);
        if (thrown.orElse(null) instanceof MultipleFailureException several) {
            run.finish(several.getFailures().stream().findFirst());
            throw several;
        }
        Optional<Throwable> outcome = run.finish(thrown);
        if (outcome.isPresent()) {
            throw outcome.get();
        }
    }
}
