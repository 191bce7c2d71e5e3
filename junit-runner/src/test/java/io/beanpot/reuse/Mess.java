package io.beanpot.reuse;

import io.beanpot.office.Signature;
import io.beanpot.support.Sql;
import jakarta.transaction.Status;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;

/** What a test may leave behind. */
@SuppressWarnings({"BanJNDI", "ImmutableEnumChecker", "FutureReturnValueIgnored"}) // Making a mess is the point.
enum Mess {
    NOTHING(test -> {}),
    ROWS(test -> test.notes.label(test.notes.add("more").id)),
    MANY_ROWS(test ->
            test.container.inTransaction(() -> IntStream.range(0, 150).forEach(i -> test.notes.add("n" + i)))),
    CHANGED_AND_CACHED(test -> {
        test.notes.change(1, "changed");
        test.notes.find(1);
    }),
    DELETED(test -> Sql.execute(test.source, "delete from Label; delete from Note")),
    TRUNCATED(test -> Sql.execute(test.source, "truncate table Label restart identity")),
    NEW_TABLE(
            test -> Sql.execute(test.source, "create table extra (id int primary key); insert into extra values (1)")),
    ALTERED_TABLE(test ->
            Sql.execute(test.source, "alter table Note add extra int; create view extra as select id from Note")),
    NEW_SCHEMA(test -> Sql.execute(test.source, "create schema extra; create table extra.extra (id int)")),
    CHANGED_DEFAULT(test -> Sql.execute(test.source, "alter table Note alter column text set default 'stale'")),
    EXHAUSTED_SEQUENCE(test -> Sql.execute(test.source, "select nextval('few'), nextval('few')")),
    SESSION_STATE(test -> Sql.execute(
            test.source,
            test.isOnPostgreSql() ? "SELECT SET_CONFIG('TimeZone', 'Asia/Tokyo', false)" : "set mode oracle")),
    LOCK_AND_LARGE_OBJECT(test -> Sql.execute(
            test.source, test.isOnPostgreSql() ? "select pg_advisory_lock(7), lo_create(0)" : "select @stale := 1")),
    INSTANCES(test -> {
        test.counter.next();
        test.tally.add("more");
        test.visitor.visit();
    }),
    UNREAD_MESSAGE(test -> test.container.messages().send("shelf", "unread")),
    DELAYED_MESSAGE(
            test -> test.jms.createProducer().setDeliveryDelay(60_000).send(test.jms.createQueue("inbox"), "late")),
    DEAD_LETTER(test -> test.container.messages().send("inbox", "poison")),
    DURABLE_SUBSCRIPTION(test -> {
        test.readNews();
        test.jms.createProducer().send(test.jms.createTopic("news"), "old news");
    }),
    TIMERS(test -> {
        test.reminders.remind(Duration.ofMinutes(5), "stale");
        test.executor.schedule(() -> test.tally.add("stale task"), 5, TimeUnit.MINUTES);
    }),
    CLOCK(test -> test.container.clock().advance(Duration.ofDays(3))),
    NAMES(test -> {
        test.container.context().bind("java:global/mine", "bound");
        test.container.context().lookup("jms/topic/late");
    }),
    FAULTS(test -> test.container.faults().failNextCommit()),
    REPLACEMENT(test -> test.container.replace(Signature.class, new Signature() {
        @Override
        public String text() {
            return "forged";
        }
    })),
    OPEN_TRANSACTION(test -> {
        if (test.transaction.getStatus() == Status.STATUS_NO_TRANSACTION) {
            test.transaction.begin();
        }
        test.notes.change(1, "locked");
        test.notes.texts();
    }),
    OPEN_CONNECTION(test -> test.source.getConnection().createStatement().execute("update Note set text = 'leaked'")),
    RUNNING_WORK(test -> {
        CountDownLatch begun = new CountDownLatch(1);
        test.container.messages().send("inbox", "maybe");
        test.reminders.later(() -> {
            test.notes.add("background");
            begun.countDown();
            java.util.concurrent.locks.LockSupport.park();
        });
        begun.await();
    }),
    FAILURE(test -> {
        test.notes.add("before the failure");
        throw new AssertionError("failed on purpose");
    });

    interface Maker {
        void make(OrderPropertyTest.Scripted test) throws Exception;
    }

    final Maker maker;

    Mess(Maker maker) {
        this.maker = maker;
    }
}
