package io.beanpot.servers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.beanpot.internal.entry.launcher.Launcher;
import io.beanpot.internal.support.lang.Lazy;
import io.beanpot.support.ContainerTest;
import io.beanpot.support.JavaProcess;
import io.beanpot.support.Postgres;
import io.beanpot.support.Sql;
import jakarta.annotation.Resource;
import jakarta.ejb.Stateless;
import jakarta.ejb.Timeout;
import jakarta.ejb.Timer;
import jakarta.ejb.TimerService;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import javax.sql.DataSource;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Two launchers on one PostgreSQL, of which one is killed again and again. */
@Tag("slow")
class SharedTimersTest extends ContainerTest {
    private static final int TIMERS = 1000;
    private static final String STALLED = "A time-out has stalled";

    /** Each launcher works off so many time-outs, and then stalls in each further one, after its insert. */
    @Stateless
    public static class Filer {
        private static final AtomicInteger BEGUN = new AtomicInteger();
        private static final Lazy<Integer> RELEASED =
                new Lazy<>(() -> new java.util.Scanner(System.in, StandardCharsets.UTF_8).nextInt());

        @Resource
        TimerService timers;

        @Resource
        DataSource database;

        public void plan(int count, Instant time) {
            IntStream.range(0, count).forEach(number -> timers.createTimer(Date.from(time), number));
        }

        @Timeout
        void file(Timer timer) {
            Sql.execute(
                    database,
                    "insert into filed values (" + timer.getInfo() + ", '" + System.getProperty("who") + "')");
            if (BEGUN.incrementAndGet() > Integer.getInteger("stall.after")) {
                System.out.println(STALLED);
                RELEASED.get();
            }
        }
    }

    private final Postgres postgres = Postgres.newDatabase();

    private JavaProcess launch(String who, int stallAfter) throws IOException {
        List<String> arguments = new ArrayList<>(List.of(
                "run",
                "--data-dir",
                folder.resolve(who + "-data").toString(),
                "-Dbeanpot.timer.store=default",
                "-Dwho=" + who,
                "-Dstall.after=" + stallAfter));
        postgres.as("default").forEach((key, value) -> arguments.add("-D" + key + "=" + value));
        arguments.add(module(who, Filer.class).folder().toString());
        return new JavaProcess(Launcher.class, arguments);
    }

    @Test
    void eachOfAThousandTimeOutsCommitsOnce() throws Exception {
        Sql.execute(postgres.direct(), "create table filed (number int, who text)");
        postgres.as("default").forEach(this::set);
        set("beanpot.timer.store", "default");
        set("beanpot.clock", "2020-01-01T00:00:00Z");
        deployed(Filer.class).plan(TIMERS, Instant.parse("2020-01-02T00:00:00Z"));
        container.close();

        try (JavaProcess steady = launch("steady", 100)) {
            for (int kill = 1; kill <= 4; kill++) {
                try (JavaProcess killed = launch("killed", 25 * kill)) {
                    killed.awaitLine(STALLED);
                }
            }
            steady.awaitLine(STALLED);
            try (JavaProcess killed = launch("killed", TIMERS)) {
                killed.awaitLine("Running");
                steady.tell("1");
                await().atMost(Duration.ofSeconds(60))
                        .pollInterval(Duration.ofMillis(5))
                        .until(() -> count("filed") > 700);
            } // This kill strikes anywhere.
            await().atMost(Duration.ofSeconds(60)).until(() -> count("beanpot_timeout") == 0);
        }

        assertThat(Sql.column(postgres.direct(), "select number from filed order by number"))
                .isEqualTo(IntStream.range(0, TIMERS).mapToObj(String::valueOf).toList());
        assertThat(Sql.column(postgres.direct(), "select distinct who from filed"))
                .containsExactlyInAnyOrder("steady", "killed");
    }

    private int count(String table) {
        return Integer.parseInt(
                Sql.column(postgres.direct(), "select count(*) from " + table).get(0));
    }
}
