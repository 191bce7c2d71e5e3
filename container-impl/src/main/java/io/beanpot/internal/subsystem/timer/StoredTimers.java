package io.beanpot.internal.subsystem.timer;

import io.beanpot.internal.application.model.EnterpriseBean;
import io.beanpot.internal.component.bean.Beans;
import io.beanpot.internal.component.timer.BeanTimers;
import io.beanpot.internal.component.timer.Recurrence;
import io.beanpot.internal.component.timer.TimerStore;
import io.beanpot.internal.core.time.Scheduler;
import io.beanpot.internal.subsystem.timer.TimerOwners.Owner;
import io.beanpot.internal.subsystem.timer.TimerTables.Row;
import io.beanpot.internal.support.problem.Tolerance;
import jakarta.ejb.NoSuchObjectLocalException;
import jakarta.ejb.Timer;
import java.io.Serializable;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The timer service's side of the store. It keeps no timer in memory, as other containers change them too. */
final class StoredTimers implements TimerStore {
    final TimerDatabase database;
    final TimerOwners owners;
    final Beans beans;
    final Scheduler clock;
    final ClassLoader loader;
    /** For each timer that fires here, the expiration after this one, which the tables do not have yet. */
    final Map<String, Optional<Instant>> upcoming = new ConcurrentHashMap<>();

    /** Warns once of each kind of timer that cannot be read. */
    final Tolerance warnings = new Tolerance();

    private final Consumer<Instant> wake;

    /** @param wake is told of each time at which a timer may have become due */
    StoredTimers(
            TimerDatabase database,
            TimerOwners owners,
            Beans beans,
            Scheduler clock,
            ClassLoader loader,
            Consumer<Instant> wake) {
        this.database = database;
        this.owners = owners;
        this.beans = beans;
        this.clock = clock;
        this.loader = loader;
        this.wake = wake;
    }

    @Override
    public Timer create(BeanTimers service, Recurrence recurrence, Instant first, @Nullable Serializable info) {
        Row row = new Row(
                UUID.randomUUID().toString(),
                service.bean().name(),
                RecurrenceText.of(recurrence),
                StoredInfo.of(info),
                first);
        database.change(tables -> {
            tables.insert(row);
            return row;
        });
        wakeAfterTransaction(first);
        return timerOf(row).orElseThrow();
    }

    @Override
    public void createAutomatic(BeanTimers service) {
        for (Owner owner : owners.of(service.bean()::equals)) {
            owner.automatic()
                    .ifPresent(timer -> new Recurrence.Calendar(timer.schedule())
                            .first(clock.instant())
                            .ifPresent(first -> addUnlessPresent(new Row(
                                    owner.name(),
                                    owner.name(),
                                    RecurrenceText.of(timer.schedule()),
                                    StoredInfo.of(timer.info().orElse(null)),
                                    first))));
        }
    }

    /** Without those whose info class is gone, which the start has reported. */
    @Override
    public List<Timer> visible(Predicate<EnterpriseBean> owner) {
        List<String> names = owners.of(owner).stream().map(Owner::name).toList();
        Map<String, Boolean> loadable = new HashMap<>();
        return names.isEmpty()
                ? List.of()
                : database.forBean(tables -> tables.ownedBy(names)).stream()
                        .filter(row -> loadable.computeIfAbsent(
                                row.info().className(), name -> StoredInfo.hasClass(name, loader)))
                        .<Timer>flatMap(row -> timerOf(row).stream())
                        .toList();
    }

    /** The timer of a handle. */
    Timer find(String id) {
        beans.timers().checkAccess();
        return database.forBean(tables -> tables.find(id))
                .flatMap(this::timerOf)
                .orElseThrow(() -> new NoSuchObjectLocalException(
                        "The timer of this handle has expired or was cancelled, or its bean is gone"));
    }

    /** If the transaction rolls back, the timer may be overdue: nobody could fire it meanwhile. */
    void cancel(String id, Instant due) {
        database.change(tables -> {
            tables.delete(id);
            return id;
        });
        if (database.isInTransaction()) {
            wakeAfterTransaction(due);
        }
    }

    Optional<StoredTimer> timerOf(Row row) {
        return owners.named(row.owner()).map(owner -> new StoredTimer(this, owner, row));
    }

    private void addUnlessPresent(Row timer) {
        database.change(tables -> {
            tables.lockForStart();
            if (tables.dueOf(timer.id()).isEmpty()) {
                tables.forgetIfEnded(timer.id());
                tables.insert(timer);
            }
            return timer;
        });
    }

    /** Once for a transaction, however many timers it has. */
    private void wakeAfterTransaction(Instant due) {
        if (database.isInTransaction()) {
            database.transactions()
                    .completions()
                    .resource(
                            this,
                            AtomicLong.class,
                            () -> new AtomicLong(Long.MAX_VALUE),
                            earliest -> wake.accept(Instant.ofEpochMilli(earliest.get())))
                    .accumulateAndGet(TimerTables.millisOf(due), Math::min);
        } else {
            wake.accept(due);
        }
    }
}
