package io.beanpot.internal.subsystem.timer;

import io.beanpot.Task;
import io.beanpot.internal.component.invocation.TimeoutClaim;
import jakarta.ejb.EJBException;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * One time-out of a stored timer. The lock on its row, the method's work and the step to the next time-out are one transaction,
 * so that of several containers one commits it. A method without a transaction has the lock on a connection beside it.
 */
final class Expiration implements TimeoutClaim {
    private static final System.Logger LOG = System.getLogger(Expiration.class.getName());

    private final StoredTimers store;
    private final TimerDatabase database;
    private final String id;
    private final Instant due;
    private final BooleanSupplier running;
    private Optional<Instant> next = Optional.empty();
    private Optional<SQLException> outage = Optional.empty();
    private boolean isOthers;

    Expiration(StoredTimers store, String id, Instant due, BooleanSupplier running) {
        this.store = store;
        this.database = store.database;
        this.id = id;
        this.due = due;
        this.running = running;
    }

    /** Throws where the store has failed. The timer then stays due, as it does if the application stops first. */
    void run() throws SQLException {
        Optional<StoredTimer> found = database.inOwn(tables -> tables.find(id)).flatMap(store::timerOf);
        if (found.isPresent()) {
            StoredTimer timer = found.get();
            if (!isReadable(timer)) {
                return;
            }
            Instant now = store.clock.instant();
            next = timer.recurrence().after(due.isAfter(now) ? due : now);
            store.beans
                    .get(timer.owner().bean())
                    .timerService()
                    .expire(timer, timer.owner().method(), this, () -> outage.isEmpty() && running.getAsBoolean());
        }
        if (outage.isPresent()) {
            throw outage.get();
        } else if (!isOthers && running.getAsBoolean()) {
            // It is still due only if it was given up or cancelled, or if a mock stands for its bean.
            database.inOwn(tables -> tables.claim(id, due) && advance(tables));
        }
    }

    @Override
    public void around(Task<@Nullable Object, Exception> method) throws Exception {
        boolean[] begun = {false};
        try {
            database.inCurrent(tables -> {
                isOthers = !tables.claim(id, due);
                if (isOthers || tables.dueOf(id).isEmpty()) {
                    return !isOthers && advance(tables);
                }
                begun[0] = true;
                call(method);
                return !database.transactions().isDoomed() && advance(tables);
            });
        } catch (SQLException e) {
            outage = begun[0] ? outage : Optional.of(e);
            throw e;
        }
    }

    private void call(Task<@Nullable Object, Exception> method) throws Exception {
        store.upcoming.put(id, next);
        try {
            method.call();
        } finally {
            store.upcoming.remove(id);
        }
    }

    private boolean advance(TimerTables tables) throws SQLException {
        tables.advance(id, next);
        return true;
    }

    private boolean isReadable(StoredTimer timer) throws SQLException {
        try {
            timer.recurrence();
            timer.info();
            return true;
        } catch (EJBException | IllegalArgumentException e) {
            LOG.log(
                    System.Logger.Level.WARNING,
                    "Cannot fire {0}, which is kept, and tried again at the next start: {1}",
                    timer,
                    e.getMessage());
            database.inOwn(tables -> {
                tables.setAside(id);
                return id;
            });
            return false;
        }
    }
}
