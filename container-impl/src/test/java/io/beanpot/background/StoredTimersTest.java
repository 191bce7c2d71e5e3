package io.beanpot.background;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.beanpot.EmbeddedContainer;
import io.beanpot.support.ContainerTest;
import io.beanpot.support.Events;
import io.beanpot.support.Gate;
import io.beanpot.support.Postgres;
import io.beanpot.support.Sql;
import jakarta.annotation.PostConstruct;
import jakarta.annotation.Resource;
import jakarta.ejb.AccessTimeout;
import jakarta.ejb.NoSuchObjectLocalException;
import jakarta.ejb.Schedule;
import jakarta.ejb.ScheduleExpression;
import jakarta.ejb.SessionContext;
import jakarta.ejb.Singleton;
import jakarta.ejb.Startup;
import jakarta.ejb.Stateless;
import jakarta.ejb.Timeout;
import jakarta.ejb.Timer;
import jakarta.ejb.TimerConfig;
import jakarta.ejb.TimerHandle;
import jakarta.ejb.TimerService;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.ejb.TransactionManagement;
import jakarta.ejb.TransactionManagementType;
import jakarta.transaction.UserTransaction;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Date;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Persistent timers with a store, over restarts and among containers. */
@SuppressWarnings("JavaUtilDate")
class StoredTimersTest extends ContainerTest {
    enum Store {
        DATA_FOLDER,
        POSTGRESQL
    }

    private static final Duration HOUR = Duration.ofHours(1);

    public record Note(String text) implements Serializable {}

    @Stateless
    public static class Reminders {

        @Resource
        TimerService timers;

        @Resource
        SessionContext context;

        public Timer in(Duration wait, Serializable info) {
            return timers.createTimer(wait.toMillis(), info);
        }

        public void addOneOfEachKind() {
            timers.createTimer(HOUR.toMillis(), HOUR.toMillis(), "hourly");
            timers.createCalendarTimer(
                    new ScheduleExpression()
                            .hour("12, 18")
                            .timezone("UTC")
                            .end(Date.from(START.plus(Duration.ofDays(9)))),
                    new TimerConfig("meals", true));
            timers.createSingleActionTimer(HOUR.toMillis(), new TimerConfig("fleeting", false));
        }

        public List<String> list() {
            return timers.getTimers().stream()
                    .map(timer -> timer.getInfo() + " " + timer.getNextTimeout().toInstant())
                    .sorted()
                    .toList();
        }

        @Timeout
        void remind(Timer timer) {
            Events.add(timer.getInfo());
            switch (String.valueOf(timer.getInfo())) {
                case "failing" -> context.setRollbackOnly();
                case "hourly" -> Events.add("next " + timer.getNextTimeout().toInstant());
                default -> {}
            }
        }
    }

    private void use(Store store) {
        set("beanpot.timer.store", "default");
        if (store == Store.POSTGRESQL) {
            Postgres.newDatabase().as("default").forEach(this::set);
        } else {
            set("beanpot.data-dir", folder.resolve("data").toString());
        }
    }

    private int restarts;

    private void restart(Duration afterStart, Class<?>... beans) {
        container.close();
        set("beanpot.clock", START.plus(afterStart).toString());
        deploy(module("shop-1." + ++restarts, beans));
        container.awaitIdle();
    }

    private List<String> column(String query) {
        return Sql.column(lookup("java:comp/DefaultDataSource", DataSource.class), query);
    }

    private static byte[] bytesOf(Object object) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(object);
        }
        return bytes.toByteArray();
    }

    private static TimerHandle handleIn(byte[] bytes) throws Exception {
        return (TimerHandle) new ObjectInputStream(new ByteArrayInputStream(bytes)).readObject();
    }

    @ParameterizedTest
    @EnumSource
    void returnAfterARestartAndWhatWasMissedFiresOnce(Store store) throws Exception {
        use(store);
        Reminders reminders = deployed(Reminders.class);
        reminders.addOneOfEachKind();
        reminders.in(HOUR, null);
        byte[] handle =
                bytesOf(reminders.in(Duration.ofDays(5), new Note("tea")).getHandle());

        restart(Duration.ofDays(2).plusMinutes(30), Reminders.class);

        assertThat(Events.take()).containsExactlyInAnyOrder("hourly", "next 2030-01-09T10:00:00Z", "meals", "null");
        assertThat(container.bean(Reminders.class).list())
                .containsExactly(
                        "Note[text=tea] 2030-01-12T09:00:00Z",
                        "hourly 2030-01-09T10:00:00Z",
                        "meals 2030-01-09T12:00:00Z");
        handleIn(handle).getTimer().cancel();
        assertThatThrownBy(handleIn(handle)::getTimer).isInstanceOf(NoSuchObjectLocalException.class);
        container.clock().advance(Duration.ofHours(3));
        assertThat(Events.take())
                .filteredOn(event -> !event.startsWith("next"))
                .containsExactlyInAnyOrder("hourly", "hourly", "hourly", "meals");
    }

    @ParameterizedTest
    @EnumSource
    void areCreatedAndCancelledWithTheirTransaction(Store store) {
        use(store);
        Reminders reminders = deployed(Reminders.class);
        Timer kept = reminders.in(HOUR, "kept");
        Timer cancelled = reminders.in(HOUR, "cancelled");
        container.inTransaction(cancelled::cancel);

        assertThatThrownBy(() -> container.inTransaction(() -> {
                    reminders.in(HOUR, "undone");
                    kept.cancel();
                    assertThat(reminders.list()).containsExactly("undone 2030-01-07T10:00:00Z");
                    container.clock().advance(HOUR);
                    throw new IllegalStateException("back");
                }))
                .hasMessage("back");
        container.awaitIdle();

        assertThat(Events.take()).containsExactly("kept");
        assertThat(column("select id from beanpot_timer union all select id from beanpot_timeout"))
                .isEmpty();
    }

    @ParameterizedTest
    @EnumSource
    void timeOutThatRollsBackIsRepeatedAndThenGivenUp(Store store) {
        use(store);
        deployed(Reminders.class).in(HOUR, "failing");

        container.clock().advance(Duration.ofDays(1));

        assertThat(Events.take()).containsExactly("failing", "failing");
        assertThat(container.takeBackgroundFailures()).hasSize(1);
        assertThat(warnings.take()).hasSize(2).last().asString().endsWith("This expiration is given up.");
        assertThat(container.bean(Reminders.class).list()).isEmpty();
    }

    /** The trigger fails the time-out's own update of its row twice, either at once or at the commit. */
    @ParameterizedTest
    @CsvSource({"40001, initially deferred", "53100, initially immediate"})
    void timeOutThatTheDatabaseFailsStaysDue(String state, String when) {
        use(Store.POSTGRESQL);
        deployed(Reminders.class).in(HOUR, "tea");
        Sql.execute(lookup("java:comp/DefaultDataSource", DataSource.class), """
                create sequence tries;
                create function refuse() returns trigger language plpgsql as $$
                begin
                    if nextval('tries') <= 2 then raise exception 'not now' using errcode = '%s'; end if;
                    return null;
                end $$;
                create constraint trigger refusing after delete on beanpot_timeout deferrable %s
                    for each row execute function refuse()""".formatted(state, when));

        container.clock().advance(Duration.ofHours(2));

        assertThat(Events.take()).containsExactly("tea", "tea", "tea");
        assertThat(container.takeBackgroundFailures()).isEmpty();
        assertThat(warnings.take()).noneMatch(warning -> warning.contains("given up"));
        assertThat(container.bean(Reminders.class).list()).isEmpty();
    }

    @Singleton(name = "Jobs")
    public static class Jobs {
        @Schedule(hour = "10", timezone = "UTC")
        void kept() {
            Events.add("kept");
        }

        @Schedule(hour = "11", timezone = "UTC")
        void changed() {
            Events.add("old");
        }

        @Schedule(hour = "12", timezone = "UTC")
        void removed() {
            Events.add("removed");
        }

        @Schedule(hour = "10", timezone = "UTC", persistent = false)
        void local() {
            Events.add("local");
        }
    }

    @Singleton(name = "Jobs")
    public static class LaterJobs {
        @Schedule(hour = "10", timezone = "UTC")
        void kept() {
            Events.add("kept");
        }

        @Schedule(hour = "20", timezone = "UTC")
        void changed() {
            Events.add("new");
        }
    }

    @ParameterizedTest
    @EnumSource
    void changedScheduleReplacesItsTimerAndARemovedOneRemovesIt(Store store) {
        use(store);
        deploy(Jobs.class);

        restart(Duration.ofHours(5), LaterJobs.class);

        assertThat(Events.take()).containsExactly("kept");
        container.clock().advance(Duration.ofDays(1));
        assertThat(Events.take()).containsExactly("new", "kept");
        assertThat(column("select id from beanpot_timer")).hasSize(2);
    }

    @ParameterizedTest
    @EnumSource
    void timerWhoseBeanOrInfoClassIsGoneIsReportedAndKept(Store store) {
        use(store);
        deployed(Reminders.class).in(HOUR, new Note("tea"));
        Sql.execute(
                lookup("java:comp/DefaultDataSource", DataSource.class),
                "create table kept as select info_class, info from beanpot_timer");

        restart(Duration.ofDays(1), LaterJobs.class);
        assertThat(warnings.take())
                .containsExactly(
                        "The timer store has 1 of Reminders's timers, which cannot fire here, as the application has no bean Reminders. They are kept.");
        Sql.execute(
                lookup("java:comp/DefaultDataSource", DataSource.class),
                "update beanpot_timer set info_class = 'shop.Gone', info = '' where owner = 'Reminders'");

        restart(Duration.ofDays(1), Reminders.class, LaterJobs.class);
        assertThat(warnings.take())
                .satisfiesExactly(
                        atStart -> assertThat(atStart).contains("the class of their info, shop.Gone, is gone"),
                        whenDue -> assertThat(whenDue).contains("It is kept, and tried again later"));
        assertThat(container.bean(Reminders.class).list()).isEmpty();
        Sql.execute(
                lookup("java:comp/DefaultDataSource", DataSource.class),
                "update beanpot_timer set info_class = (select info_class from kept), info = (select info from kept) where owner = 'Reminders'");

        restart(Duration.ofDays(1), Reminders.class, LaterJobs.class);
        assertThat(Events.take()).containsExactly("Note[text=tea]");
    }

    @Test
    void containersOnOnePostgreSqlShareThePersistentOnes() {
        use(Store.POSTGRESQL);
        EmbeddedContainer first = deploy(Jobs.class, Reminders.class);
        EmbeddedContainer second = deploy(module("second", Jobs.class, Reminders.class));

        Stream.of(first, second).parallel().forEach(each -> each.clock().advance(HOUR));
        await().untilAsserted(() -> assertThat(Events.peek()).containsExactlyInAnyOrder("kept", "local", "local"));

        first.bean(Reminders.class).in(Duration.ofMinutes(1), "handed over");
        first.close();
        second.clock().advance(Duration.ofMinutes(1));
        await().untilAsserted(() ->
                assertThat(Events.peek()).containsExactlyInAnyOrder("kept", "local", "local", "handed over"));
    }

    @Stateless
    @TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
    public static class Batch {
        static volatile Gate gate = new Gate();

        @Resource
        TimerService timers;

        public Timer everyHour(String info) {
            return timers.createTimer(0, HOUR.toMillis(), info);
        }

        @Timeout
        void run(Timer timer) {
            Events.add(timer.getInfo());
            if (timer.getInfo().equals("cancels itself")) {
                timer.cancel();
            } else {
                gate.pass();
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void runningTimeOutWithoutATransactionCanBeCancelledWithoutAWait(Store store) throws InterruptedException {
        use(store);
        Batch.gate = new Gate();
        Batch batch = deployed(Batch.class);
        batch.everyHour("cancels itself");
        Timer slow = batch.everyHour("slow");
        Batch.gate.awaitArrivals(1);

        slow.cancel();
        Batch.gate.open();
        container.clock().advance(Duration.ofHours(3));

        assertThat(Events.take()).containsExactlyInAnyOrder("cancels itself", "slow");
        assertThat(column("select id from beanpot_timer union all select id from beanpot_timeout"))
                .isEmpty();
    }

    @Singleton
    @AccessTimeout(0)
    public static class Desk {
        static volatile Gate gate = new Gate();

        @Resource
        TimerService timers;

        public void plan() {
            timers.createTimer(HOUR.toMillis(), null);
        }

        public void stayBusy() {
            gate.pass();
        }

        @Timeout
        void run() {
            Events.add("ran");
        }
    }

    @Test
    void timeOutThatCannotBeginIsPutOffAndNotGivenUp() throws InterruptedException {
        set("beanpot.timer.store", "default");
        Desk.gate = new Gate();
        Desk desk = deployed(Desk.class);
        desk.plan();
        CompletableFuture<Void> busy = Gate.inBackground(desk::stayBusy);
        Desk.gate.awaitArrivals(1);
        container.clock().advance(HOUR);
        Desk.gate.open();
        busy.join();
        assertThat(warnings.take()).singleElement().asString().contains("It stays due.");

        container.clock().advance(Duration.ofSeconds(10));

        assertThat(Events.take()).containsExactly("ran");
    }

    public static class Brittle implements Serializable {
        private static final long serialVersionUID = 1L;

        private void readObject(ObjectInputStream in) {
            throw new NoClassDefFoundError("shop/Gone");
        }
    }

    @Test
    void timersThatCannotBeReadHoldUpNoOthers() {
        set("beanpot.timer.store", "default");
        Reminders reminders = deployed(Reminders.class);
        IntStream.range(0, 20).forEach(any -> reminders.in(HOUR.dividedBy(2), new Brittle()));
        reminders.in(HOUR, "sound");

        container.clock().advance(HOUR);

        assertThat(Events.take()).containsExactly("sound");
        assertThat(warnings.take()).singleElement().asString().contains("NoClassDefFoundError: shop/Gone");
    }

    @Stateless
    public static class Expiry {
        static volatile Gate gate = new Gate();

        @Resource
        TimerService timers;

        public Timer plan() {
            return timers.createTimer(0, null);
        }

        @Timeout
        void run() {
            gate.pass();
            Events.add("expired");
        }
    }

    @ParameterizedTest
    @EnumSource
    void timeOutDoesNotWaitForATransactionThatHasCancelledIt(Store store) throws InterruptedException {
        use(store);
        Expiry.gate = new Gate();
        Timer timer = deployed(Expiry.class).plan();
        Expiry.gate.awaitArrivals(1);

        container.inTransaction(() -> {
            timer.cancel();
            Expiry.gate.open();
            container.awaitIdle(Duration.ofSeconds(10));
        });

        assertThat(Events.take()).containsExactly("expired");
        assertThat(column("select id from beanpot_timer union all select id from beanpot_timeout"))
                .isEmpty();
    }

    @Stateless
    @TransactionManagement(TransactionManagementType.BEAN)
    public static class Careless {
        @Resource
        UserTransaction transaction;

        @Schedule(hour = "10", timezone = "UTC")
        void run() {
            Events.add("ran");
            assertThatCode(transaction::begin).doesNotThrowAnyException();
        }
    }

    @Test
    void timeOutThatLeavesItsTransactionOpenIsRepeated() {
        set("beanpot.timer.store", "default");
        deploy(Careless.class);

        container.clock().advance(HOUR);

        assertThat(Events.take()).containsExactly("ran", "ran");
        assertThat(warnings.take()).anyMatch(warning -> warning.contains("given up"));
    }

    @Singleton
    @Startup
    public static class Broken {
        @PostConstruct
        void start() {
            throw new IllegalStateException("broken");
        }
    }

    @Test
    void upgradeThatFailsToStartLeavesTheOldSchedules() {
        use(Store.POSTGRESQL);
        EmbeddedContainer old = deploy(Jobs.class);
        assertThat(problemsOf(module("next", LaterJobs.class, Broken.class))).hasSize(1);

        old.clock().advance(Duration.ofHours(3));

        assertThat(Events.take()).contains("old", "removed");
    }

    @Test
    void timerStaysDueWhileItsStoreFails() {
        use(Store.DATA_FOLDER);
        deployed(Reminders.class).in(HOUR, "patient");
        DataSource database = lookup("java:comp/DefaultDataSource", DataSource.class);
        Sql.execute(database, "alter table beanpot_timer rename to away");

        container.clock().advance(HOUR);
        assertThat(Events.take()).isEmpty();
        Sql.execute(database, "alter table away rename to beanpot_timer");

        await().untilAsserted(() -> assertThat(Events.peek()).containsExactly("patient"));
        assertThat(warnings.take()).isNotEmpty().allMatch(warning -> warning.contains("Its timers stay due"));
    }

    @Test
    void resetRemovesStoredTimersAndKeepsTheSchedules() {
        set("beanpot.timer.store", "default");
        deployed(Reminders.class, LaterJobs.class).in(HOUR, "before");

        container.reset();
        container.clock().advance(HOUR);

        assertThat(Events.take()).containsExactly("kept");
    }

    @Test
    void infoThatAnotherProcessCouldNotReadIsRefused() {
        set("beanpot.timer.store", "default");
        Reminders reminders = deployed(Reminders.class);

        assertThatThrownBy(() -> reminders.in(HOUR, new ArrayList<>(List.of(new Object()))))
                .hasMessageContaining("cannot be stored: java.io.NotSerializableException");
        assertThatThrownBy(() -> reminders.in(HOUR, new ArrayList<>(List.of(reminders))))
                .hasMessageContaining("it refers to a bean or a resource");
    }

    @Test
    void withoutTheKeyNoTableAppearsAndADataFolderIsWarnedOfOnce() {
        set("beanpot.data-dir", folder.resolve("data").toString());

        deployed(Reminders.class, Jobs.class).in(HOUR, "lost");

        assertThat(warnings.take()).singleElement().asString().endsWith("set beanpot.timer.store = default.");
        assertThat(column("select table_name from information_schema.tables where table_schema = 'PUBLIC'"))
                .isEmpty();
    }

    @Test
    void storeThatCannotBeUsedIsRefused() {
        set("beanpot.timer.store", "jdbc/timers");
        assertThat(problemsOf(Jobs.class)).singleElement().asString().contains("there is no data source jdbc/timers.");

        set("beanpot.timer.store", "default");
        set("beanpot.database.pool-size", "2");
        assertThat(problemsOf(Jobs.class)).singleElement().asString().contains("needs a pool of 3 connections or more");

        set("beanpot.database.pool-size", "3");
        use(Store.DATA_FOLDER);
        assertThat(problemsOf(module("a", Jobs.class), module("b", LaterJobs.class)))
                .singleElement()
                .asString()
                .contains("another bean with timers is named Jobs too");

        deploy(Jobs.class);
        Sql.execute(
                lookup("java:comp/DefaultDataSource", DataSource.class),
                "update beanpot_timer_version set version = 2");
        container.close();
        assertThat(problemsOf(Jobs.class))
                .singleElement()
                .asString()
                .contains("have the version 2, and this release reads 1");
    }

    /** The handle, like the rows, is as version 1 has written it, and is never changed. */
    @ParameterizedTest
    @EnumSource
    void tablesAndHandlesOfVersionOneOpen(Store store) throws Exception {
        use(store);
        set("beanpot.timer.store", "");
        deploy();
        try (InputStream script = getClass().getResourceAsStream("timer-store-1.sql")) {
            DataSource database = lookup("java:comp/DefaultDataSource", DataSource.class);
            new String(script.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> !line.startsWith("--"))
                    .map(line -> store == Store.POSTGRESQL ? line.replace("X'", "'\\x") : line)
                    .forEach(statement -> Sql.execute(database, statement));
        }
        String handle = "rO0ABXNyADVpby5iZWFucG90LmludGVybmFsLnN1YnN5c3RlbS50aW1lci5TdG9yZWRUaW1lckhhbmRsZQAAAAAAAA"
                + "ABAgABTAACaWR0ABJMamF2YS9sYW5nL1N0cmluZzt4cHQAJDk4YzUwZDg1LTg5MWYtNDY0Yy1iMWIyLWE1ZWJmMzhm"
                + "NWVjYw==";
        set("beanpot.timer.store", "default");

        restart(Duration.ofHours(4), Reminders.class, LaterJobs.class);

        assertThat(Events.take()).containsExactlyInAnyOrder("hourly", "next 2030-01-07T14:00:00Z", "meals", "kept");
        assertThat(handleIn(Base64.getDecoder().decode(handle)).getTimer().getInfo())
                .isEqualTo("tea");
    }
}
