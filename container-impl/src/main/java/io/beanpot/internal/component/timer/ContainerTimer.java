package io.beanpot.internal.component.timer;

import io.beanpot.internal.application.model.BusinessMethod;
import io.beanpot.internal.application.model.EnterpriseBean;
import io.beanpot.internal.component.invocation.TimeoutClaim;
import io.beanpot.internal.core.time.Scheduler;
import io.beanpot.internal.support.serial.ContainerObject;
import jakarta.ejb.NoMoreTimeoutsException;
import jakarta.ejb.NoSuchObjectLocalException;
import jakarta.ejb.ScheduleExpression;
import jakarta.ejb.Timer;
import jakarta.ejb.TimerConfig;
import jakarta.ejb.TimerHandle;
import jakarta.transaction.Transaction;
import java.io.Serializable;
import java.time.Duration;
import java.time.Instant;
import java.util.Date;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A timer that is kept in memory. Its creation and its cancellation take effect for others when their transaction commits (12.4.1). */
final class ContainerTimer implements Timer, ContainerObject {

    private static final Instant LAST_DATE = Instant.ofEpochMilli(Long.MAX_VALUE);

    private final Timers timers;
    private final BeanTimers service;
    private final BusinessMethod callback;
    private final Recurrence recurrence;
    private final @Nullable Serializable info;
    private final boolean persistent;
    private final Set<Transaction> cancellingIn = new HashSet<>();
    private @Nullable Transaction creatingIn;
    private Optional<Instant> next;
    private Scheduler.@Nullable Alarm alarm;
    private boolean gone;

    ContainerTimer(BeanTimers service, BusinessMethod callback, Recurrence recurrence, TimerConfig config) {
        this.timers = service.timers;
        this.service = service;
        this.callback = callback;
        this.recurrence = recurrence;
        this.info = config.getInfo();
        this.persistent = config.isPersistent();
        this.next = recurrence.first(timers.scheduler.instant());
    }

    synchronized void start() {
        if (next.isEmpty()) {
            return; // A schedule that has no future is no active timer, though it can be asked about.
        }
        timers.add(this);
        creatingIn = timers.transactions.current();
        if (creatingIn == null) {
            armOrEnd();
        } else {
            timers.transactions.completions().after(this::created);
        }
    }

    @Override
    public synchronized void cancel() {
        check();
        Transaction transaction = timers.transactions.current();
        if (transaction == null) {
            end();
        } else {
            cancellingIn.add(transaction);
            timers.transactions.completions().after(committed -> cancelled(transaction, committed));
        }
    }

    @Override
    public long getTimeRemaining() {
        return Duration.between(timers.scheduler.instant(), nextTimeout()).toMillis();
    }

    @Override
    public Date getNextTimeout() {
        return Date.from(nextTimeout());
    }

    @Override
    public ScheduleExpression getSchedule() {
        check();
        if (recurrence instanceof Recurrence.Calendar calendar) {
            return Recurrence.Calendar.copy(calendar.expression());
        }
        throw new IllegalStateException(this + " is no calendar timer");
    }

    @Override
    public boolean isPersistent() {
        check();
        return persistent;
    }

    @Override
    public boolean isCalendarTimer() {
        check();
        return recurrence instanceof Recurrence.Calendar;
    }

    @Override
    public @Nullable Serializable getInfo() {
        check();
        return info;
    }

    @Override
    public TimerHandle getHandle() {
        if (!isPersistent()) {
            throw new IllegalStateException(this + " is not persistent, and has no handle");
        }
        return new Handle(this);
    }

    @Override
    public String toString() {
        return "the timer " + (info == null ? "" : "\"" + info + "\" ") + "of " + bean() + "."
                + callback.implementation().getName();
    }

    EnterpriseBean bean() {
        return service.bean;
    }

    synchronized boolean isVisible() {
        Transaction transaction = timers.transactions.current();
        return exists(transaction) && (creatingIn == null || creatingIn.equals(transaction));
    }

    private boolean exists(@Nullable Transaction transaction) {
        return !gone && !cancellingIn.contains(transaction);
    }

    private synchronized void check() {
        timers.checkAccess();
        if (!exists(timers.transactions.current())) {
            throw new NoSuchObjectLocalException(this + " has expired or was cancelled");
        }
    }

    private synchronized Instant nextTimeout() {
        check();
        Instant instant = next.orElseThrow(() -> new NoMoreTimeoutsException(this + " will not expire again"));
        return instant.isAfter(LAST_DATE) ? LAST_DATE : instant;
    }

    private synchronized void created(boolean committed) {
        creatingIn = null;
        if (committed && cancellingIn.isEmpty()) {
            armOrEnd();
        } else {
            end();
        }
    }

    private synchronized void cancelled(Transaction transaction, boolean committed) {
        cancellingIn.remove(transaction);
        if (committed) {
            end();
        }
    }

    private synchronized void armOrEnd() {
        if (gone || next.isEmpty()) {
            end();
        } else {
            alarm = timers.scheduler.schedule(next.get(), toString(), this::expire);
        }
    }

    synchronized void end() {
        gone = true;
        timers.remove(this);
        if (alarm != null) {
            alarm.cancel();
        }
    }

    /** The next expiration is armed only afterwards, so a timer never overtakes itself. */
    private void expire() {
        synchronized (this) {
            Instant now = timers.scheduler.instant();
            next = next.flatMap(due -> recurrence.after(due.isAfter(now) ? due : now));
        }
        try {
            service.expire(this, callback, TimeoutClaim.NONE, this::isVisible, failure -> false);
        } finally {
            armOrEnd();
        }
    }

    private record Handle(ContainerTimer timer) implements TimerHandle {
        @Override
        public Timer getTimer() {
            timer.check();
            return timer;
        }

        private Object writeReplace() {
            return timer.service.namespace.pointerTo(this);
        }
    }
}
