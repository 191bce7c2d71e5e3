package io.beanpot.internal.core.time;

import static java.util.Objects.requireNonNull;

import io.beanpot.ContainerClock;
import io.beanpot.Trace;
import io.beanpot.internal.core.monitor.Span;
import io.beanpot.internal.core.monitor.Tracer;
import io.beanpot.internal.core.work.Threads;
import io.beanpot.internal.core.work.WorkTracker;
import io.beanpot.internal.core.work.WorkerPool;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Runs actions when the container's clock reaches their instant, whether it gets there by itself or is moved. */
public final class Scheduler implements ContainerClock {
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(1);

    /** An action that waits for its instant. */
    public final class Alarm {
        private final Instant due;
        private final long sequence = ++scheduled;
        private final String description;
        private final Runnable action;

        private Alarm(Instant due, String description, Runnable action) {
            this.due = due;
            this.description = description;
            this.action = action;
        }

        public void cancel() {
            synchronized (Scheduler.this) {
                alarms.remove(this);
            }
        }
    }

    private final TimeSource time;
    private final WorkerPool workers;
    private final WorkTracker tracker;
    private final Tracer tracer;
    private final Duration idleTimeout;
    private final NavigableSet<Alarm> alarms = new TreeSet<>(
            Comparator.<Alarm, Instant>comparing(alarm -> alarm.due).thenComparingLong(alarm -> alarm.sequence));
    private final Object mover = new Object();
    private long scheduled;
    private boolean running;
    private boolean beingMoved;
    private @Nullable Thread ticker;

    public Scheduler(TimeSource time, WorkerPool workers, WorkTracker tracker, Tracer tracer, Duration idleTimeout) {
        this.time = time;
        this.tracer = tracer;
        this.workers = workers;
        this.tracker = tracker;
        this.idleTimeout = idleTimeout;
        tracker.addProbe(this::overdue);
    }

    /** Lets alarms go off. Until then they only gather, so that none meets a half-started application. */
    public synchronized void start() {
        running = true;
        wake();
    }

    public synchronized Alarm schedule(Instant due, String description, Runnable action) {
        Alarm alarm = new Alarm(due, description, action);
        alarms.add(alarm);
        wake();
        return alarm;
    }

    public Clock asClock() {
        return time.withZone(ZoneId.systemDefault());
    }

    /** What each alarm is for and when it is due, the earliest first. */
    public synchronized List<String> waiting() {
        return alarms.stream()
                .map(alarm -> alarm.description + ", due at " + alarm.due)
                .toList();
    }

    @Override
    public Instant instant() {
        return time.instant();
    }

    @Override
    public void advance(Duration duration) {
        if (duration.isNegative()) {
            throw new IllegalArgumentException("The clock cannot advance by " + duration + ". To go back, use set.");
        }
        synchronized (mover) {
            moveTo(instant().plus(duration));
        }
    }

    @Override
    public void set(Instant instant) {
        synchronized (mover) {
            moveTo(instant);
            if (instant().isAfter(instant)) {
                time.jumpTo(instant);
            }
        }
    }

    /** Keeps the alarms, and lets none go off until the next start. */
    public synchronized void pause() {
        running = false;
    }

    /** Drops all alarms, and lets no new one go off until the next start. */
    public void stop() {
        Thread thread;
        synchronized (this) {
            running = false;
            alarms.clear();
            thread = ticker;
            ticker = null;
            notifyAll();
        }
        if (thread != null) {
            Threads.join(thread, LONGEST_WAIT);
        }
    }

    /** Goes from alarm to alarm. What one sets going may set the next, so each step waits for all work to end. */
    private void moveTo(Instant target) {
        tracker.awaitIdle(idleTimeout);
        Span span = tracer.begin(Trace.Kind.CLOCK, "the clock moves to " + target);
        setBeingMoved(true);
        try {
            while (stepToward(target)) {
                tracker.awaitIdle(idleTimeout);
            }
        } finally {
            setBeingMoved(false);
            span.end();
        }
    }

    private synchronized boolean stepToward(Instant target) {
        boolean alarmOnTheWay =
                running && !alarms.isEmpty() && !alarms.first().due.isAfter(target);
        Instant stop = alarmOnTheWay ? alarms.first().due : target;
        if (stop.isAfter(instant())) {
            time.jumpTo(stop);
        }
        if (alarmOnTheWay) {
            ringFirst();
        }
        return alarmOnTheWay;
    }

    private synchronized void setBeingMoved(boolean value) {
        beingMoved = value;
        wake();
    }

    private void wake() {
        ringDue();
        if (running && ticker == null && !time.isFrozen() && !alarms.isEmpty()) {
            ticker = Threads.daemon("beanpot-clock", this::tick);
            ticker.start();
        }
        notifyAll();
    }

    private synchronized void tick() {
        try {
            while (Thread.currentThread().equals(ticker)) {
                ringDue();
                // Never long, since the system's clock may be set meanwhile.
                Duration wait =
                        alarms.isEmpty() || beingMoved ? LONGEST_WAIT : Duration.between(instant(), alarms.first().due);
                wait(wait.compareTo(LONGEST_WAIT) < 0 ? Math.max(1, wait.toMillis()) : LONGEST_WAIT.toMillis());
            }
        } catch (InterruptedException e) {
            ticker = null; // The next alarm starts another.
            Thread.currentThread().interrupt();
        }
    }

    private void ringDue() {
        while (isFirstDue()) {
            ringFirst();
        }
    }

    private void ringFirst() {
        Alarm alarm = requireNonNull(alarms.pollFirst());
        workers.execute(alarm.description, alarm.action);
    }

    private boolean isFirstDue() {
        return running
                && !beingMoved
                && !alarms.isEmpty()
                && !alarms.first().due.isAfter(instant());
    }

    private synchronized List<String> overdue() {
        return isFirstDue() ? List.of(alarms.first().description) : List.of();
    }
}
