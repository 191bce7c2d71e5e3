package io.beanpot.internal.subsystem.timer;

import io.beanpot.Task;
import io.beanpot.internal.component.invocation.TimeoutClaim;
import io.beanpot.internal.core.transaction.Transactions;
import io.beanpot.internal.subsystem.jdbc.SqlFailure;
import io.beanpot.internal.support.problem.Causes;
import jakarta.ejb.EJBException;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * One time-out of a stored timer. The lock on its row, the method's work and the step to the next time-out are one transaction,
 * so that of several containers one commits it. A method without a transaction has the lock on a connection beside it.
 */
final class Expiration implements TimeoutClaim {
    /** How long a timer rests that cannot be read here. It rests for every container, until one of them starts. */
    static final Duration LONG_REST = Duration.ofMinutes(10);

    private static final Duration SHORT_REST = Duration.ofSeconds(10);
    private static final String ABORTED_EARLIER = "25P02";

    private final StoredTimers store;
    private final TimerDatabase database;
    private final String id;
    private final Instant due;
    private final BooleanSupplier running;
    private Optional<Instant> next = Optional.empty();
    private Optional<Duration> rest = Optional.empty();
    private boolean hasBegun;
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
        database.inOwn(tables -> tables.find(id))
                .flatMap(store::timerOf)
                .filter(this::isReadable)
                .ifPresent(timer -> {
                    Instant now = store.clock.instant();
                    next = timer.recurrence().after(due.isAfter(now) ? due : now);
                    store.beans
                            .get(timer.owner().bean())
                            .timerService()
                            .expire(timer, timer.owner().method(), this, running, this::isForLater);
                });
        if (!isOthers) {
            database.inOwn(this::settle);
        }
    }

    @Override
    public void around(Task<@Nullable Object, Exception> method) throws Exception {
        Transactions transactions = database.transactions();
        boolean joins = database.isInTransaction();
        database.inCurrent(tables -> {
            isOthers = !tables.claim(id, due);
            if (!isOthers && tables.dueOf(id).isPresent()) {
                call(method);
            }
            // A transaction that the bean has left open is about to fail the call.
            if (!isOthers && (joins ? !transactions.isDoomed() : transactions.current() == null)) {
                advance(tables);
            }
            return id;
        });
    }

    private void call(Task<@Nullable Object, Exception> method) throws Exception {
        hasBegun = true;
        store.upcoming.put(id, next);
        try {
            method.call();
        } finally {
            store.upcoming.remove(id);
        }
    }

    private void advance(TimerTables tables) throws SQLException {
        try {
            tables.advance(id, next);
        } catch (SQLException e) {
            // PostgreSQL refuses every statement after one that the method has let fail.
            if (!ABORTED_EARLIER.equals(e.getSQLState())) {
                rest = Optional.of(SHORT_REST);
            }
            throw e;
        }
    }

    /** Only a failure of the method's own counts toward giving up. */
    private boolean isForLater(Exception failure) {
        boolean passing = Causes.withSuppressed(failure).stream() // Narayana suppresses what a resource has thrown.
                .anyMatch(cause -> cause instanceof SQLException sql
                        && (SqlFailure.CONNECTION_LOST.is(sql) || SqlFailure.TRANSACTION_ROLLBACK.is(sql)));
        if (!hasBegun || passing || !running.getAsBoolean()) {
            rest = Optional.of(SHORT_REST);
        }
        hasBegun = false;
        return rest.isPresent();
    }

    /** If it is still due, it was put off, given up or cancelled, or a mock stands for its bean. */
    private String settle(TimerTables tables) throws SQLException {
        if (running.getAsBoolean() && tables.claim(id, due)) {
            if (rest.isPresent()) {
                tables.putOff(id, store.clock.instant().plus(rest.get()));
            } else {
                tables.advance(id, next);
            }
        }
        tables.forgetIfEnded(id);
        return id;
    }

    private boolean isReadable(StoredTimer timer) {
        try {
            timer.recurrence();
            timer.info();
            return true;
        } catch (EJBException | IllegalArgumentException e) {
            store.warnings.warnOnce("A stored timer of " + timer.owner().bean()
                    + " cannot fire. It is kept, and tried again later. " + e.getMessage());
            rest = Optional.of(LONG_REST);
            return false;
        }
    }
}
