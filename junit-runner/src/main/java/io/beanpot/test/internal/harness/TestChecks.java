package io.beanpot.test.internal.harness;

import io.beanpot.ContainerException;
import io.beanpot.internal.entry.testing.ContainerUnderTest;
import io.beanpot.internal.support.problem.Causes;
import io.beanpot.test.Tolerate;
import java.util.Optional;
import java.util.function.Predicate;

/** Fails a test for leaks, unseen failures and unfinished work, unless it tolerates them. */
record TestChecks(ContainerUnderTest underTest, Optional<Tolerate> tolerated) {

    void awaitBackgroundWork() {
        if (!tolerates(Tolerate::unfinishedWork)) {
            underTest.container().awaitIdle();
        }
    }

    /** Whether the work that is still running gets time to end when the application stops. */
    boolean isPatient() {
        return !tolerates(Tolerate::unfinishedWork);
    }

    void noBackgroundFailures(FailureCollector failures) {
        underTest.monitor().takeBackgroundFailures((work, failure) -> {
            if (!tolerates(Tolerate::backgroundFailures)) {
                failures.add(new ContainerException(
                        "Nothing saw the failure of " + work + ": " + Causes.root(failure)
                                + "\nIf that is meant, call takeBackgroundFailures(), or add @Tolerate(backgroundFailures = true).",
                        failure));
            }
        });
    }

    /** Connections count too once the application has {@code stopped}. */
    void nothingOpen(int period, boolean stopped, FailureCollector failures) {
        underTest.monitor().releaseLeaks(period, stopped).stream()
                .filter(leak -> !tolerates(Tolerate::leaks))
                .forEach(failures::add);
    }

    private boolean tolerates(Predicate<Tolerate> what) {
        return tolerated.filter(what).isPresent();
    }
}
