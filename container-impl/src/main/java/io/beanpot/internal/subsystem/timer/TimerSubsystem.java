package io.beanpot.internal.subsystem.timer;

import io.beanpot.internal.application.model.Timeouts;
import io.beanpot.internal.component.timer.Recurrence;
import io.beanpot.internal.core.CoreServices;
import io.beanpot.internal.core.config.Setting;
import io.beanpot.internal.core.naming.Namespace;
import io.beanpot.internal.subsystem.Inventory;
import io.beanpot.internal.subsystem.Subsystem;
import io.beanpot.internal.subsystem.SubsystemContext;
import io.beanpot.internal.subsystem.jdbc.DataSources;
import io.beanpot.internal.subsystem.jdbc.Database;
import io.beanpot.internal.subsystem.jdbc.JdbcSubsystem;
import io.beanpot.internal.subsystem.timer.TimerTables.Kind;
import io.beanpot.internal.support.problem.Problem;
import io.beanpot.internal.support.problem.Problems;
import io.beanpot.internal.support.problem.Spelling;
import io.beanpot.internal.support.sql.H2Version;
import io.beanpot.internal.support.sql.Queries;
import io.beanpot.internal.support.sql.Vendor;
import java.sql.SQLException;
import java.time.Instant;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;

/** Gives persistent timers the store that the configuration names, or says that they have none. */
public final class TimerSubsystem implements Subsystem {
    /** For a time-out without a transaction: its claim, its work, and its calls of the timer. */
    private static final int CONNECTIONS_OF_A_TIMEOUT = 3;

    private final SubsystemContext context;
    private final CoreServices core;
    private final String storeName;
    private final String place;
    private final Set<String> formerSchedules = new HashSet<>();
    private Optional<StoredTimers> store = Optional.empty();
    private Optional<Dispatcher> dispatcher = Optional.empty();

    public TimerSubsystem(SubsystemContext context) {
        this.context = context;
        this.core = context.core();
        this.storeName = core.configuration().get(Setting.TIMER_STORE);
        this.place = core.configuration().placeOf(Setting.TIMER_STORE.key());
        if (storeName.isEmpty() && core.folder().isPresent()) {
            context.beans()
                    .timers()
                    .onUnstored(() -> core.tolerance()
                            .warnOnce(
                                    "The application has persistent timers, and they will end with this process. To keep them in the data folder, set "
                                            + Setting.TIMER_STORE.key() + " = default."));
        }
    }

    @Override
    public void deploy(DeployPhase phase, Problems problems) {
        if (phase == DeployPhase.LINK && !storeName.isEmpty()) {
            problems.check(() -> link(database(), new TimerOwners(context.application(), problems)));
        } else if (phase == DeployPhase.OPEN) {
            problems.checkEach(store.stream().toList(), this::open);
        }
    }

    @Override
    public void start() {
        // Not before, or a start that fails would take them from the launchers that still run the older version.
        store.ifPresent(timers ->
                formerSchedules.forEach(id -> timers.cancel(id, core.scheduler().instant())));
        formerSchedules.clear();
        dispatcher.ifPresent(Dispatcher::start);
    }

    @Override
    public void stop(StopPhase phase) {
        if (phase == StopPhase.PAUSE) {
            dispatcher.ifPresent(Dispatcher::stop);
        }
    }

    /** From the application alone: what a store has is not asked. */
    @Override
    public void describe(Inventory inventory) {
        inventory.list(
                "Schedules",
                context.application().beans().stream()
                        .flatMap(bean -> bean.timeouts().automatic().stream()
                                .map(timer -> bean + "."
                                        + timer.method().implementation().getName() + ": " + describe(timer))));
    }

    private String describe(Timeouts.AutomaticTimer timer) {
        String schedule = RecurrenceText.of(timer.schedule())
                .replaceAll(";(dayOfMonth|month|dayOfWeek|year)=\\*(?=;|$)", "")
                .replace(';', ' ');
        String next = new Recurrence.Calendar(timer.schedule())
                .first(core.scheduler().instant())
                .map(time -> "next at " + time)
                .orElse("never again");
        return schedule + ", " + next + ", "
                + (!timer.persistent()
                        ? "not persistent"
                        : storeName.isEmpty() ? "persistent but not stored" : "stored in " + storeName);
    }

    private Database database() {
        DataSources dataSources = context.subsystems().get(JdbcSubsystem.class).dataSources();
        Database database = dataSources
                .named(storeName)
                .orElseThrow(() -> new Problem(
                        place,
                        "there is no data source " + storeName + "."
                                + Spelling.suggestion(storeName, dataSources.names())
                                + " Name one that the application or the configuration has, or default."));
        Optional<Vendor> vendor = database.vendor();
        if (!vendor.equals(Optional.of(Vendor.POSTGRESQL))
                && (!vendor.equals(Optional.of(Vendor.H2)) || H2Version.IS_BEFORE_2_2)) {
            throw new Problem(
                    place,
                    "timers are stored in PostgreSQL, or in H2 from version 2.2, and " + database + " is neither.");
        } else if (database.poolSize() < CONNECTIONS_OF_A_TIMEOUT) {
            throw new Problem(
                    place,
                    "a timer store needs a pool of " + CONNECTIONS_OF_A_TIMEOUT + " connections or more, and "
                            + database + " has " + database.poolSize() + ".");
        }
        return database;
    }

    private void link(Database database, TimerOwners owners) {
        boolean shared = !database.isEmbeddedH2() && !core.replacements().isUnderTest();
        Dispatcher starter = new Dispatcher(
                () -> store.orElseThrow(),
                core.scheduler(),
                core.pools().newPool("stored-timer"),
                database.poolSize() / CONNECTIONS_OF_A_TIMEOUT,
                shared);
        Namespace root = context.namespaces().root();
        StoredTimers timers = new StoredTimers(
                new TimerDatabase(database, core.transactions()),
                owners,
                context.beans(),
                core.scheduler(),
                root.loader(),
                starter::wake);
        store = Optional.of(timers);
        dispatcher = Optional.of(starter);
        root.attach(timers);
        context.beans().timers().setStore(timers);
    }

    private void open(StoredTimers timers) {
        Database database = timers.database.database();
        if (database.isInMemory() && !context.resettable()) {
            core.tolerance()
                    .warnOnce(
                            place + ": " + database
                                    + " is in memory, so its timers will end with this process. Give the launcher a --data-dir, or that data source a URL.");
        }
        try {
            database.protect();
            TimerSchema.open(database, place);
            timers.database.inOwn(tables -> {
                tables.lockForStart();
                Instant now = core.scheduler().instant();
                for (String owner : timers.owners.names()) {
                    tables.bringForward(owner, now, now.plus(Expiration.LONG_REST));
                }
                for (Kind kind : tables.kinds()) {
                    review(kind, timers, tables);
                }
                return timers;
            });
        } catch (SQLException e) {
            throw new Problem(
                    place, "the timer tables of " + database + " cannot be made or read: " + Queries.reason(e), e);
        }
    }

    /** Notes the timer of a schedule that is no more, and reports the timers that this application cannot fire. */
    private void review(Kind kind, StoredTimers timers, TimerTables tables) throws SQLException {
        String bean = TimerOwners.beanOf(kind.owner());
        if (timers.owners.isFormerSchedule(kind.owner())) {
            formerSchedules.add(kind.owner());
        } else if (timers.owners.named(kind.owner()).isEmpty()) {
            report(
                    kind,
                    tables,
                    timers.owners.hasBeanOf(kind.owner())
                            ? bean + " has no time-out method"
                            : "the application has no bean " + bean);
        } else if (!StoredInfo.hasClass(kind.infoClass(), timers.loader)) {
            report(kind, tables, "the class of their info, " + kind.infoClass() + ", is gone");
        }
    }

    private void report(Kind kind, TimerTables tables, String reason) throws SQLException {
        long count = tables.count(kind);
        if (count > 0) {
            core.tolerance()
                    .warnOnce("The timer store has " + count + " of " + kind.owner()
                            + "'s timers, which cannot fire here, as " + reason + ". They are kept.");
        }
    }
}
