package io.beanpot.internal.component.bean;

import io.beanpot.internal.application.model.BeanKind;
import io.beanpot.internal.application.model.EnterpriseBean;
import io.beanpot.internal.core.time.Scheduler;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Measures, on the container's clock, how long a stateful session has been idle. */
final class IdleTimer {
    private final EnterpriseBean bean;
    private final Scheduler scheduler;
    private final Optional<Duration> timeout;
    private final Optional<Duration> passivationDelay;
    private final Runnable onTimeout;
    private final Runnable onPassivation;
    private final List<Scheduler.Alarm> alarms = new ArrayList<>();
    private Instant idleSince = Instant.MIN;
    private boolean called;

    IdleTimer(DeployedBean deployed, BeanKind.Stateful kind, Runnable onTimeout, Runnable onPassivation) {
        this.bean = deployed.model();
        this.scheduler = deployed.container().scheduler;
        this.timeout = deployed.container().sessions.timeoutOf(kind);
        this.passivationDelay = deployed.container().sessions.passivationDelayOf(kind);
        this.onTimeout = onTimeout;
        this.onPassivation = onPassivation;
    }

    void called() {
        called = true;
    }

    /**
     * Counts from now.
     *
     * @return false if the time is up already. A time-out of zero still leaves the client its first call.
     */
    boolean restart() {
        if (timeout.filter(Duration::isZero).isPresent()) {
            return !called;
        }
        cancel();
        idleSince = scheduler.instant();
        timeout.ifPresent(delay -> alarms.add(
                scheduler.schedule(idleSince.plus(delay), "the time-out of a session of " + bean, onTimeout)));
        passivationDelay.ifPresent(delay -> alarms.add(
                scheduler.schedule(idleSince.plus(delay), "the passivation of a session of " + bean, onPassivation)));
        return true;
    }

    /** An alarm may have gone off just before a call restarted the count. */
    boolean hasTimedOut() {
        return timeout.filter(delay -> !scheduler.instant().isBefore(idleSince.plus(delay)))
                .isPresent();
    }

    void cancel() {
        alarms.forEach(Scheduler.Alarm::cancel);
        alarms.clear();
    }
}
