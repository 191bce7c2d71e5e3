package io.beanpot.internal.component.timer;

import io.beanpot.internal.application.model.BeanKind;
import io.beanpot.internal.application.model.BusinessMethod;
import io.beanpot.internal.application.model.EnterpriseBean;
import io.beanpot.internal.application.model.Timeouts;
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
import org.jspecify.annotations.Nullable;

/** The timer service of one bean. */
@SuppressWarnings("JavaUtilDate") // The API's own type.
public final class BeanTimers implements TimerService, ContainerObject {
    final EnterpriseBean bean;
    final Namespace namespace;
    final Timers.Invoker invoker;
    final Timers timers;

    public BeanTimers(EnterpriseBean bean, Namespace namespace, Timers.Invoker invoker, Timers timers) {
        this.bean = bean;
        this.namespace = namespace;
        this.invoker = invoker;
        this.timers = timers;
    }

    public void createAutomaticTimers() {
        for (Timeouts.AutomaticTimer timer : bean.timeouts().automatic()) {
            create(
                    timer.method(),
                    new Recurrence.Calendar(timer.schedule()),
                    new TimerConfig(timer.info().orElse(null), timer.persistent()));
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
        return create(callback, recurrence, config == null ? new TimerConfig() : config);
    }

    private Timer create(BusinessMethod callback, Recurrence recurrence, TimerConfig config) {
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
}
