package io.beanpot.internal.subsystem.concurrency;

import jakarta.enterprise.concurrent.LastExecution;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.Date;
import org.jspecify.annotations.Nullable;

/** The last run of a scheduled task, from which its next is reckoned. */
@SuppressWarnings("JavaUtilDate") // The API's own type.
record FinishedRun(@Nullable String name, @Nullable Object result, Instant due, Instant start, Instant end)
        implements LastExecution {
    /** Under a clock that stands still a run takes no time, and a cron trigger would choose the same instant again. */
    FinishedRun {
        end = end.isAfter(due) ? end : due.plusNanos(1);
    }

    @Override
    public @Nullable String getIdentityName() {
        return name;
    }

    @Override
    public @Nullable Object getResult() {
        return result;
    }

    @Override
    public Date getScheduledStart() {
        return Date.from(due);
    }

    @Override // Since Jakarta EE 10.
    public ZonedDateTime getScheduledStart(ZoneId zone) {
        return due.atZone(zone);
    }

    @Override
    public Date getRunStart() {
        return Date.from(start);
    }

    @Override // Since Jakarta EE 10.
    public ZonedDateTime getRunStart(ZoneId zone) {
        return start.atZone(zone);
    }

    @Override
    public Date getRunEnd() {
        return Date.from(end);
    }

    @Override // Since Jakarta EE 10.
    public ZonedDateTime getRunEnd(ZoneId zone) {
        return end.atZone(zone);
    }
}
