package io.beanpot.internal.subsystem.timer;

import io.beanpot.internal.core.time.Scheduler;
import io.beanpot.internal.core.work.Threads;
import io.beanpot.internal.core.work.WorkerPool;
import io.beanpot.internal.support.sql.Queries;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Starts the stored timers that are due. One alarm of the container's clock stands for all of them. What other containers create
 * or leave behind is looked for every second of real time.
 */
final class Dispatcher {
    private static final System.Logger LOG = System.getLogger(Dispatcher.class.getName());
    private static final Duration POLL_INTERVAL = Duration.ofSeconds(1);

    private final Supplier<StoredTimers> store;
    private final Scheduler clock;
    private final WorkerPool workers;
    private final int concurrency;
    private final boolean shared;
    private final Set<String> firing = ConcurrentHashMap.newKeySet();
    private final Object alarms = new Object();
    private Scheduler.@Nullable Alarm alarm;
    private Instant alarmTime = Instant.MAX;
    private CountDownLatch stopped = new CountDownLatch(0);
    private Optional<Thread> poller = Optional.empty();
    private volatile boolean running;
    /** Set by a failure, and cleared by the poll before it looks again. */
    private final AtomicBoolean retry = new AtomicBoolean();

    private volatile boolean reported;

    /** @param shared whether other containers may use the store */
    Dispatcher(Supplier<StoredTimers> store, Scheduler clock, WorkerPool workers, int concurrency, boolean shared) {
        this.store = store;
        this.clock = clock;
        this.workers = workers;
        this.concurrency = concurrency;
        this.shared = shared;
    }

    void start() {
        CountDownLatch ofThisRun = new CountDownLatch(1);
        stopped = ofThisRun;
        firing.clear(); // A stop may have dropped some before they began.
        running = true;
        look();
        poller = Optional.of(Threads.daemon("beanpot-timer-store", () -> poll(ofThisRun)));
        poller.get().start();
    }

    /** The time-outs that have begun go on. */
    void stop() {
        running = false;
        stopped.countDown();
        synchronized (this) { // Waits for a look that has begun.
            clearAlarm();
        }
        poller.ifPresent(thread -> Threads.join(thread, POLL_INTERVAL));
    }

    /** Has it look at a time, unless it will before that. */
    void wake(Instant time) {
        synchronized (alarms) {
            if (running && time.isBefore(alarmTime)) {
                clearAlarm();
                alarmTime = time;
                alarm = clock.schedule(time, "the next stored timer", () -> {
                    clearAlarm();
                    look();
                });
            }
        }
    }

    private void clearAlarm() {
        synchronized (alarms) {
            Optional.ofNullable(alarm).ifPresent(Scheduler.Alarm::cancel);
            alarm = null;
            alarmTime = Instant.MAX;
        }
    }

    private void poll(CountDownLatch end) {
        try {
            while (!end.await(POLL_INTERVAL.toMillis(), TimeUnit.MILLISECONDS)) {
                boolean failed = retry.getAndSet(false);
                if (!failed) {
                    reported = false; // A second without a failure ends an outage.
                }
                if (shared || failed) {
                    look();
                }
            }
        } catch (InterruptedException e) {
            LOG.log(System.Logger.Level.WARNING, "The search for stored timers was interrupted, and ends", e);
        }
    }

    private synchronized void look() {
        StoredTimers timers = store.get();
        Set<String> owners = timers.owners.names();
        if (!running || owners.isEmpty()) {
            return;
        }
        Instant now = clock.instant();
        try {
            timers.database.inOwn(tables -> findDue(tables, owners, now)).forEach(this::dispatch);
            timers.database.inOwn(tables -> tables.firstAttempts(owners, TimerTables.millisOf(now))).stream()
                    .findFirst()
                    .map(Map.Entry::getValue)
                    .ifPresent(this::wake);
        } catch (SQLException e) {
            report(e);
        }
    }

    /** As many as there is room for, from the owners that have waited longest. */
    private Map<String, Instant> findDue(TimerTables tables, Set<String> owners, Instant now) throws SQLException {
        List<String> busy = List.copyOf(firing);
        Map<String, Instant> due = new LinkedHashMap<>();
        for (Map.Entry<String, Instant> first : tables.firstAttempts(owners, Long.MIN_VALUE)) {
            int room = concurrency - busy.size() - due.size();
            if (room > 0 && !first.getValue().isAfter(now)) {
                tables.due(first.getKey(), now, busy, room).forEach(timer -> due.put(timer.getKey(), timer.getValue()));
            }
        }
        return due;
    }

    private void dispatch(String id, Instant due) {
        firing.add(id);
        workers.execute("a stored timer", () -> fire(id, due));
    }

    /** After a failure it leaves the next look to the poll, or the two would never rest. */
    private void fire(String id, Instant due) {
        boolean settled = false;
        try {
            new Expiration(store.get(), id, due, () -> running).run();
            settled = true;
        } catch (SQLException e) {
            report(e);
        } finally {
            firing.remove(id);
            retry.compareAndSet(false, !settled);
        }
        if (settled) {
            look();
        }
    }

    private void report(SQLException failure) {
        LOG.log(
                reported ? System.Logger.Level.DEBUG : System.Logger.Level.WARNING,
                "The timer store in {0} has failed. Its timers stay due, and are tried again each second: {1}",
                store.get().database.database(),
                Queries.reason(failure));
        reported = true;
        retry.set(true);
    }
}
