package io.beanpot.internal.component.timer;

import io.beanpot.ContainerException;
import io.beanpot.Trace;
import io.beanpot.internal.application.model.BeanKind;
import io.beanpot.internal.application.model.BusinessMethod;
import io.beanpot.internal.application.model.EnterpriseBean;
import io.beanpot.internal.application.model.Timeouts;
import io.beanpot.internal.component.invocation.TimeoutClaim;
import io.beanpot.internal.core.monitor.Span;
import io.beanpot.internal.core.naming.Namespace;
import io.beanpot.internal.support.serial.ContainerObject;
import jakarta.ejb.ScheduleExpression;
import jakarta.ejb.Timer;
import jakarta.ejb.TimerConfig;
import jakarta.ejb.TimerService;
import java.io.Serializable;
import java.time.Instant;
import java.util.Collection;
import java.util.Date;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The timer service of one bean. */
@SuppressWarnings("JavaUtilDate") // The API's own type.
public final class BeanTimers implements TimerService, ContainerObject {
    private static final System.Logger LOG = System.getLogger(BeanTimers.class.getName());

    final EnterpriseBean bean;
    final Namespace namespace;
    private final Timers.Invoker invoker;
    final Timers timers;

    public BeanTimers(EnterpriseBean bean, Namespace namespace, Timers.Invoker invoker, Timers timers) {
        this.bean = bean;
        this.namespace = namespace;
        this.invoker = invoker;
        this.timers = timers;
    }

    public EnterpriseBean bean() {
        return bean;
    }

    public void createAutomaticTimers() {
        timers.store().ifPresent(store -> store.createAutomatic(this));
        for (Timeouts.AutomaticTimer timer : bean.timeouts().automatic()) {
            if (!timer.persistent() || timers.store().isEmpty()) {
                createInMemory(
                        timer.method(),
                        new Recurrence.Calendar(timer.schedule()),
                        new TimerConfig(timer.info().orElse(null), timer.persistent()));
            }
        }
    }

    /**
     * Calls a time-out method, and again if it throws or rolls back: Enterprise Beans 4.0, 12.4.3.
     *
     * @param stillDue is asked before each try
     * @param isForLater tells a failure after which the expiration is neither tried again now nor given up
     */
    public void expire(
            Timer timer,
            BusinessMethod callback,
            TimeoutClaim claim,
            BooleanSupplier stillDue,
            Predicate<Exception> isForLater) {
        Span span = timers.monitor.tracer().begin(Trace.Kind.TIMER, timer);
        try {
            for (int retriesLeft = timers.retries; retriesLeft >= 0 && stillDue.getAsBoolean(); retriesLeft--) {
                Optional<Exception> failure = attempt(timer, callback, claim);
                if (failure.isEmpty()) {
                    return;
                } else if (isForLater.test(failure.get())) {
                    span.fail("put off");
                    warn(timer, failure.get(), "It stays due.");
                    return;
                }
                warn(timer, failure.get(), retriesLeft > 0 ? "It is tried again." : "This expiration is given up.");
                if (retriesLeft == 0) {
                    span.fail("given up");
                    timers.monitor.unseenFailures().report(timer.toString(), failure.get());
                }
            }
        } finally {
            span.end();
        }
    }

    @Override
    public Timer createTimer(long duration, @Nullable Serializable info) {
        return createSingleActionTimer(duration, new TimerConfig(info, true));
    }

    @Override
    public Timer createTimer(Date expiration, @Nullable Serializable info) {
        return createSingleActionTimer(expiration, new TimerConfig(info, true));
    }

    @Override
    public Timer createTimer(long initialDuration, long interval, @Nullable Serializable info) {
        return createIntervalTimer(initialDuration, interval, new TimerConfig(info, true));
    }

    @Override
    public Timer createTimer(Date initialExpiration, long interval, @Nullable Serializable info) {
        return createIntervalTimer(initialExpiration, interval, new TimerConfig(info, true));
    }

    @Override
    public Timer createSingleActionTimer(long duration, @Nullable TimerConfig config) {
        return create(new Recurrence.Once(in(duration)), config);
    }

    @Override
    public Timer createSingleActionTimer(Date expiration, @Nullable TimerConfig config) {
        return create(new Recurrence.Once(at(expiration)), config);
    }

    @Override
    public Timer createIntervalTimer(long initialDuration, long interval, @Nullable TimerConfig config) {
        return create(new Recurrence.Interval(in(initialDuration), notNegative(interval, "interval")), config);
    }

    @Override
    public Timer createIntervalTimer(Date initialExpiration, long interval, @Nullable TimerConfig config) {
        return create(new Recurrence.Interval(at(initialExpiration), notNegative(interval, "interval")), config);
    }

    @Override
    public Timer createCalendarTimer(ScheduleExpression schedule) {
        return createCalendarTimer(schedule, null);
    }

    @Override
    public Timer createCalendarTimer(@Nullable ScheduleExpression schedule, @Nullable TimerConfig config) {
        if (schedule == null) {
            throw new IllegalArgumentException("The schedule of a timer is null");
        }
        return create(new Recurrence.Calendar(schedule), config);
    }

    @Override
    public Collection<Timer> getTimers() {
        checkAccess();
        return timers.visible(bean::equals);
    }

    @Override
    public Collection<Timer> getAllTimers() {
        checkAccess();
        return timers.visible(owner -> owner.module().equals(bean.module()));
    }

    private Timer create(Recurrence recurrence, @Nullable TimerConfig config) {
        checkAccess();
        BusinessMethod callback = bean.timeouts()
                .callback()
                .orElseThrow(() ->
                        new IllegalStateException(bean + " cannot create a timer, since it has no @Timeout method"));
        TimerConfig given = config == null ? new TimerConfig() : config;
        // One that will never expire is no active timer, and so has no place in a store.
        return timers.store()
                .filter(any -> given.isPersistent())
                .flatMap(store -> recurrence
                        .first(timers.scheduler.instant())
                        .map(first -> store.create(this, recurrence, first, given.getInfo())))
                .orElseGet(() -> createInMemory(callback, recurrence, given));
    }

    private Optional<Exception> attempt(Timer timer, BusinessMethod callback, TimeoutClaim claim) {
        try {
            return invoker.timeOut(callback, timer, claim) ? Optional.empty() : Optional.of(new RolledBack(timer));
        } catch (Exception e) {
            return Optional.of(e);
        }
    }

    private static void warn(Timer timer, Exception failure, String sequel) {
        if (failure instanceof RolledBack) {
            LOG.log(System.Logger.Level.WARNING, "{0}. {1}", failure.getMessage(), sequel);
        } else {
            LOG.log(System.Logger.Level.WARNING, "The time-out of " + timer + " failed. " + sequel, failure);
        }
    }

    private Timer createInMemory(BusinessMethod callback, Recurrence recurrence, TimerConfig config) {
        if (config.isPersistent()) {
            timers.noteUnstored();
        }
        ContainerTimer timer = new ContainerTimer(this, callback, recurrence, config);
        timer.start();
        return timer;
    }

    private void checkAccess() {
        if (bean.kind() instanceof BeanKind.Stateful) {
            throw new IllegalStateException(bean + " is stateful, and cannot have timers");
        }
        timers.checkAccess();
    }

    private Instant in(long duration) {
        return timers.scheduler.instant().plusMillis(notNegative(duration, "duration"));
    }

    private static Instant at(@Nullable Date expiration) {
        if (expiration == null) {
            throw new IllegalArgumentException("The expiration of a timer is null");
        }
        return Instant.ofEpochMilli(notNegative(expiration.getTime(), "expiration"));
    }

    private static long notNegative(long value, String what) {
        if (value < 0) {
            throw new IllegalArgumentException("The " + what + " of a timer is negative: " + value);
        }
        return value;
    }

    private static final class RolledBack extends ContainerException {
        private static final long serialVersionUID = 1L;

        RolledBack(Timer timer) {
            super("The transaction of " + timer + " rolled back");
        }
    }
}
