package io.beanpot.internal.subsystem.timer;

import io.beanpot.internal.component.timer.Recurrence;
import io.beanpot.internal.subsystem.timer.TimerOwners.Owner;
import io.beanpot.internal.subsystem.timer.TimerTables.Row;
import io.beanpot.internal.support.serial.ContainerObject;
import jakarta.ejb.EJBException;
import jakarta.ejb.NoMoreTimeoutsException;
import jakarta.ejb.NoSuchObjectLocalException;
import jakarta.ejb.ScheduleExpression;
import jakarta.ejb.Timer;
import jakarta.ejb.TimerHandle;
import java.io.IOException;
import java.io.Serializable;
import java.time.Duration;
import java.time.Instant;
import java.util.Date;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A view of a timer in the store. Each method asks the database whether the timer still exists. */
final class StoredTimer implements Timer, ContainerObject {
    private final StoredTimers store;
    private final Owner owner;
    private final Row row;

    StoredTimer(StoredTimers store, Owner owner, Row row) {
        this.store = store;
        this.owner = owner;
        this.row = row;
    }

    @Override
    public void cancel() {
        store.cancel(row.id(), check());
    }

    @Override
    public long getTimeRemaining() {
        return Duration.between(store.clock.instant(), nextTimeout()).toMillis();
    }

    @Override
    public Date getNextTimeout() {
        return Date.from(nextTimeout());
    }

    @Override
    public ScheduleExpression getSchedule() {
        check();
        if (recurrence() instanceof Recurrence.Calendar calendar) {
            return calendar.expression();
        }
        throw new IllegalStateException(this + " is no calendar timer");
    }

    @Override
    public boolean isPersistent() {
        check();
        return true;
    }

    @Override
    public boolean isCalendarTimer() {
        check();
        return recurrence() instanceof Recurrence.Calendar;
    }

    @Override
    public @Nullable Serializable getInfo() {
        check();
        return info();
    }

    @Override
    public TimerHandle getHandle() {
        check();
        return new StoredTimerHandle(row.id(), store);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof StoredTimer timer && row.id().equals(timer.row.id());
    }

    @Override
    public int hashCode() {
        return row.id().hashCode();
    }

    @Override
    public String toString() {
        return "the stored timer " + (owner.automatic().isPresent() ? "" : row.id() + " ") + "of " + owner.bean() + "."
                + owner.method().implementation().getName();
    }

    Owner owner() {
        return owner;
    }

    Recurrence recurrence() {
        return RecurrenceText.parse(row.recurrence());
    }

    @Nullable
    Serializable info() {
        try {
            return row.info().read(store.loader);
        } catch (IOException | ClassNotFoundException | RuntimeException | LinkageError e) {
            EJBException failure = new EJBException("The info of a timer of " + owner.bean() + ", a "
                    + row.info().className() + ", cannot be read: " + e);
            failure.addSuppressed(e); // Its cause can only be an Exception.
            throw failure;
        }
    }

    private Instant nextTimeout() {
        Instant due = check();
        return store.upcoming
                .getOrDefault(row.id(), Optional.of(due))
                .map(next -> Instant.ofEpochMilli(TimerTables.millisOf(next)))
                .orElseThrow(() -> new NoMoreTimeoutsException(this + " will not expire again"));
    }

    /** Gives the time at which it is due. A doomed transaction takes no statement, and so goes on with what it knew. */
    private Instant check() {
        store.beans.timers().checkAccess();
        return store.database.transactions().isDoomed()
                ? row.due()
                : store.database
                        .forBean(tables -> tables.dueOf(row.id()))
                        .orElseThrow(() -> new NoSuchObjectLocalException(this + " has expired or was cancelled"));
    }
}
