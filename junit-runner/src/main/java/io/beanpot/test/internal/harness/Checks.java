package io.beanpot.test.internal.harness;

import io.beanpot.ContainerException;
import io.beanpot.internal.container.Controls;
import io.beanpot.internal.core.config.Setting;
import io.beanpot.internal.core.monitor.Incidents;
import io.beanpot.internal.core.monitor.Leaks;
import io.beanpot.internal.support.problem.Causes;
import io.beanpot.test.Tolerate;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Predicate;

/** What must be true when a test's code has run, unless the test tolerates otherwise. */
record Checks(Controls controls, Optional<Tolerate> tolerated) {

    void awaitBackgroundWork() {
        if (!tolerates(Tolerate::unfinishedWork)) {
            controls.container().awaitIdle();
        }
    }

    /** How long the work may take that is still running when the application stops. */
    Duration grace() {
        return tolerates(Tolerate::unfinishedWork)
                ? Duration.ZERO
                : controls.services().configuration().get(Setting.SHUTDOWN_TIMEOUT);
    }

    void noBackgroundFailures(Failures failures) {
        for (Incidents.Incident incident :
                controls.services().watch().incidents().take()) {
            if (!tolerates(Tolerate::backgroundFailures)) {
                failures.add(new ContainerException(
                        "Nothing saw the failure of " + incident.work() + ": " + Causes.root(incident.failure())
                                + "\nIf that is meant, call takeBackgroundFailures(), or add @Tolerate(backgroundFailures = true).",
                        incident.failure()));
            }
        }
    }

    void nothingOpen(Leaks.Kind kind, int period, Failures failures) {
        controls.services().watch().leaks().release(kind, period).stream()
                .filter(leak -> !tolerates(Tolerate::leaks))
                .forEach(failures::add);
    }

    private boolean tolerates(Predicate<Tolerate> what) {
        return tolerated.filter(what).isPresent();
    }
}
