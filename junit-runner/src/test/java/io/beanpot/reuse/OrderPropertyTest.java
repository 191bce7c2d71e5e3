package io.beanpot.reuse;

import static org.assertj.core.api.Assertions.assertThat;

import io.beanpot.EmbeddedContainer;
import io.beanpot.junit.EmbeddedContainerTest;
import io.beanpot.office.Counter;
import io.beanpot.office.Note;
import io.beanpot.office.Notes;
import io.beanpot.office.Reminders;
import io.beanpot.office.Tally;
import io.beanpot.support.Outcome;
import io.beanpot.support.Postgres;
import io.beanpot.support.Sql;
import io.beanpot.test.Caller;
import io.beanpot.test.Deploy;
import io.beanpot.test.Isolation;
import io.beanpot.test.Tolerate;
import jakarta.annotation.Resource;
import jakarta.ejb.EJB;
import jakarta.enterprise.concurrent.ManagedScheduledExecutorService;
import jakarta.enterprise.context.SessionScoped;
import jakarta.inject.Inject;
import jakarta.jms.ConnectionFactory;
import jakarta.jms.JMSContext;
import jakarta.transaction.UserTransaction;
import java.io.Serializable;
import java.security.Principal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.naming.NameClassPair;
import javax.naming.NamingException;
import javax.sql.DataSource;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Any order of tests gives the results that each gives alone on a fresh container. */
class OrderPropertyTest {
    private static final String CLOCK = "2030-01-07T09:00:00Z";
    private static final Map<List<Object>, String> ALONE = new HashMap<>();

    @SessionScoped
    static class Visitor implements Serializable {
        private static final long serialVersionUID = 1L;
        private int visits;

        int visit() {
            return ++visits;
        }
    }

    /** Each test looks at everything, and then makes its mess. */
    @EmbeddedContainerTest
    @Tolerate(backgroundFailures = true, leaks = true, unfinishedWork = true)
    @SuppressWarnings("BanJNDI")
    abstract static class Scripted {
        static List<Mess> script;
        static final List<String> SEEN = new ArrayList<>();

        @Inject
        EmbeddedContainer container;

        @EJB
        Notes notes;

        @EJB
        Counter counter;

        @EJB
        Reminders reminders;

        @Inject
        Tally tally;

        @Inject
        Visitor visitor;

        @Inject
        JMSContext jms;

        @Inject
        Principal caller;

        @Resource
        DataSource source;

        @Resource(lookup = "jms/shelf")
        jakarta.jms.Queue shelf;

        @Resource
        ConnectionFactory connections;

        @Resource
        UserTransaction transaction;

        @Resource
        ManagedScheduledExecutorService executor;

        @BeforeAll
        static void seed(Notes notes, DataSource source) {
            Sql.execute(source, "create sequence if not exists few maxvalue 3 cache 2");
            notes.label(notes.add("seed").id);
        }

        static List<Mess> script() {
            return script;
        }

        @ParameterizedTest(name = "{0}")
        @MethodSource("script")
        void looksAndMakesAMess(Mess mess) throws Exception {
            SEEN.add(look());
            mess.maker.make(this);
        }

        boolean isOnPostgreSql() {
            return getClass().getSimpleName().endsWith("PostgreSql");
        }

        String readNews() {
            try (JMSContext context = connections.createContext()) {
                context.setClientID("reader");
                return context.createDurableConsumer(context.createTopic("news"), "news")
                        .receiveBodyNoWait(String.class);
            }
        }

        private String look() throws NamingException {
            List<Object> seen = new ArrayList<>(List.of(
                    container.clock().instant(), container.trace().waiting(), reminders.pending(), caller.getName()));
            container.clock().advance(Duration.ofHours(1));
            Note added = notes.add("probe");
            seen.addAll(List.of(
                    notes.texts(),
                    notes.find(1).text,
                    notes.find(1).body,
                    added.id,
                    added.serial,
                    added.body,
                    notes.label(added.id)));
            seen.addAll(List.of(counter.next(), tally.entries(), visitor.visit()));
            seen.add(Sql.rows(
                    source, "select count(*) from information_schema.tables where lower(table_name) = 'extra'"));
            seen.add(Sql.rows(source, """
                    select nextval('few'), '' is null, column_name, column_default from information_schema.columns
                    where lower(table_name) = 'note' and lower(column_name) = 'text'"""));
            seen.add(Sql.rows(
                    source,
                    isOnPostgreSql()
                            ? "select current_setting('TimeZone'), (select count(*) from pg_largeobject_metadata),"
                                    + " (select count(*) from pg_locks where locktype = 'advisory' and objid = 7"
                                    + " and database = (select oid from pg_database where datname = current_database()))"
                            : "select count(*) from information_schema.session_state where state_key like '%STALE'"));
            seen.addAll(List.of(
                    container.messages().sentTo("shelf"), container.messages().deadLetters()));
            for (String queue : List.of("shelf", "ActiveMQ.DLQ")) {
                seen.add(jms.createConsumer(jms.createQueue(queue)).receiveNoWait());
            }
            seen.add(container.inTransaction(this::readNews));
            seen.add(Collections.list(container.context().list("java:global")).stream()
                    .map(NameClassPair::getName)
                    .toList());
            seen.add(container.context().lookup("jms/queue/late"));
            return seen.toString();
        }
    }

    @Deploy(clock = CLOCK)
    static class Shared extends Scripted {}

    @Deploy(clock = CLOCK, fresh = true)
    static class Fresh extends Scripted {}

    @Deploy(clock = CLOCK, isolation = Isolation.ROLLBACK)
    static class RolledBack extends Scripted {}

    @Deploy(clock = CLOCK, isolation = Isolation.NONE)
    @Caller("intruder")
    static class Careless extends Scripted {}

    @Deploy(
            clock = CLOCK,
            properties = {Postgres.URL, Postgres.USER})
    static class SharedOnPostgreSql extends Scripted {}

    @Deploy(
            clock = CLOCK,
            properties = {Postgres.URL, Postgres.USER},
            fresh = true)
    static class FreshOnPostgreSql extends Scripted {}

    @Deploy(
            clock = CLOCK,
            properties = {Postgres.URL, Postgres.USER},
            isolation = Isolation.ROLLBACK)
    static class RolledBackOnPostgreSql extends Scripted {}

    @Deploy(
            clock = CLOCK,
            properties = {Postgres.URL, Postgres.USER},
            isolation = Isolation.NONE)
    static class CarelessOnPostgreSql extends Scripted {}

    @Property(tries = 15, seed = "5", shrinking = ShrinkingMode.OFF)
    void onH2(@ForAll @Size(min = 2, max = 12) List<Mess> script, @ForAll Mess before) {
        check(script, before, Shared.class, Fresh.class, Careless.class, RolledBack.class);
    }

    @net.jqwik.api.Tag("slow")
    @Property(tries = 4, seed = "6", shrinking = ShrinkingMode.OFF)
    void onPostgreSql(@ForAll @Size(min = 2, max = 8) List<Mess> script, @ForAll Mess before) {
        Postgres.start();
        check(
                script,
                before,
                SharedOnPostgreSql.class,
                FreshOnPostgreSql.class,
                CarelessOnPostgreSql.class,
                RolledBackOnPostgreSql.class);
    }

    @Example
    void everyMessIsCleanedUpOnBoth() {
        Postgres.start();
        List<Mess> all =
                Stream.concat(Stream.of(Mess.values()), Stream.of(Mess.NOTHING)).toList();

        assertThat(run(Shared.class, all))
                .containsOnly(alone(Fresh.class, Mess.NOTHING), alone(Fresh.class, Mess.FAILURE));
        assertThat(run(SharedOnPostgreSql.class, all))
                .containsOnly(
                        alone(FreshOnPostgreSql.class, Mess.NOTHING), alone(FreshOnPostgreSql.class, Mess.FAILURE));
    }

    private static void check(
            List<Mess> script, Mess before, Class<?> shared, Class<?> fresh, Class<?> careless, Class<?> rolledBack) {
        run(careless, List.of(before));
        Scripted.script = List.of(Mess.ROWS, Mess.INSTANCES);
        Outcome.ofJupiter(rolledBack).assertAllPassed(2);

        assertThat(run(shared, script))
                .isEqualTo(script.stream().map(mess -> alone(fresh, mess)).toList());
    }

    private static String alone(Class<?> fresh, Mess mess) {
        return ALONE.computeIfAbsent(
                List.of(fresh, mess), key -> run(fresh, List.of(mess)).get(0));
    }

    /** What each test saw, and whether it passed. */
    private static List<String> run(Class<?> testClass, List<Mess> script) {
        Scripted.script = script;
        Scripted.SEEN.clear();
        Outcome outcome = Outcome.ofJupiter(testClass);
        outcome.failures()
                .forEach((name, failure) ->
                        assertThat(outcome.printed(name)).startsWith("java.lang.AssertionError: failed on purpose"));
        assertThat(outcome.warnings())
                .as("a reset that a new boot had to stand in for")
                .noneMatch(warning -> warning.contains("new container"));
        return IntStream.range(0, script.size())
                .mapToObj(i -> Scripted.SEEN.get(i)
                        + outcome.failures().containsKey(script.get(i).name()))
                .toList();
    }
}
