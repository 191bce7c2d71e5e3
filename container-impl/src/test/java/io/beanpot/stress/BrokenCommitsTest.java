package io.beanpot.stress;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.beanpot.stress.Scenario.Order;
import io.beanpot.stress.Scenario.Step;
import io.beanpot.stress.Scenario.Victim;
import io.beanpot.stress.Teller.Job;
import io.beanpot.support.JavaProcess;
import io.beanpot.support.Sql;
import jakarta.jms.JMSException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.LongPredicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Breaks each participant of a commit at each step. Rows and messages must agree in the end, and with what was told. */
@Tag("slow")
class BrokenCommitsTest {
    private static final AtomicInteger NUMBERS = new AtomicInteger();
    private static final Map<String, Integer> TOLD = new TreeMap<>();

    private static Rig rig;

    @BeforeAll
    static void startServers(@TempDir Path folder) throws Exception {
        rig = new Rig(folder);
    }

    @AfterAll
    static void stopServers() {
        System.out.println("What the callers were told: " + TOLD);
        rig.close();
    }

    static List<Scenario> scenarios() {
        List<Scenario> all = Scenario.all(new Random(Size.SEED));
        String only = System.getProperty("stress.only", "");
        return (Size.isFull() ? all : Scenario.sample(all))
                .stream()
                        .filter(scenario -> Pattern.compile(only)
                                .matcher(scenario.toString())
                                .find())
                        .toList();
    }

    @ParameterizedTest
    @MethodSource("scenarios")
    void rowAndMessageStayTogether(Scenario scenario) throws Exception {
        Job job = beginAndHalt(scenario);
        JavaProcess teller = rig.teller();
        String told;
        try {
            told = scenario.step() == Step.DURING_RECOVERY ? breakRecovery(scenario, job) : breakCommit(scenario, job);
        } finally {
            rig.heal();
        }
        TOLD.merge(told.replaceFirst(":.*", ""), 1, Integer::sum);

        await().atMost(Duration.ofSeconds(20))
                .pollDelay(Duration.ZERO)
                .untilAsserted(() -> assertSettled(job, told, teller));
    }

    /** A job that meets a connection which an earlier fault has broken fails before its step, and another follows. */
    private static Job beginAndHalt(Scenario scenario) throws JMSException {
        for (int attempt = 0; attempt < 20; attempt++) {
            Job job = new Job(NUMBERS.incrementAndGet(), scenario.step(), scenario.order(), scenario.xa());
            rig.teller().tell(job.line());
            if (job.order() == Order.DELIVERY_THEN_ROW) {
                rig.teller().awaitMatch(job.number() + " is expected");
                rig.send("in", job.line());
            }
            if (rig.teller()
                    .awaitMatch(job.number() + " (halts|is told .*)")
                    .orElseThrow()
                    .endsWith("halts")) {
                return job;
            }
        }
        throw new AssertionError("The application does not get over the last fault:\n"
                + rig.teller().lastOutput());
    }

    private static String breakCommit(Scenario scenario, Job job) throws Exception {
        JavaProcess teller = rig.teller();
        long halted = System.nanoTime();
        FutureTask<Void> strike = strike(scenario);
        if (scenario.answers() == 0) {
            strike.run();
        } else {
            strikeAtAnswer(scenario, strike, opened -> opened - halted < 0);
        }
        teller.tell("go");
        String told = awaitTold(teller, job);
        strike.run(); // If the commit had fewer answers left.
        strike.get();
        return told;
    }

    private static String breakRecovery(Scenario scenario, Job job) throws Exception {
        rig.sever(Victim.CONTAINER);
        rig.teller().tell("go");
        String told = awaitTold(rig.teller(), job);
        FutureTask<Void> strike = strike(scenario);
        strikeAtAnswer(scenario, strike, opened -> true);
        rig.mend();
        strike.get(60, TimeUnit.SECONDS);
        return told;
    }

    private static FutureTask<Void> strike(Scenario scenario) {
        return new FutureTask<>(() -> {
            rig.strike(scenario.victim(), scenario.fault());
            if (scenario.answers() > 0) {
                rig.sever(scenario.victim());
            }
            return null;
        });
    }

    private static void strikeAtAnswer(Scenario scenario, Runnable strike, LongPredicate counts) {
        AtomicInteger left = new AtomicInteger(scenario.answers());
        rig.beforeEachAnswer(opened -> {
            if (counts.test(opened) && left.decrementAndGet() == 0) {
                strike.run();
            }
        });
    }

    private static String awaitTold(JavaProcess teller, Job job) {
        String opening = job.number() + " is told ";
        return teller.awaitMatch(opening + ".*")
                .map(line -> line.substring(opening.length()))
                .orElse("nothing");
    }

    private static void assertSettled(Job job, String told, JavaProcess teller) throws Exception {
        Supplier<String> context = () -> job + " was told " + told + "\n" + teller.lastOutput();
        String number = String.valueOf(job.number());
        assertThat(rig.preparedTransactions()).as(context).isEmpty();
        assertThat(rig.messagesIn("in")).as(context).isEmpty();
        List<String> rows = Sql.column(rig.database.direct(), "select number from entry where number = " + number);
        if (job.order() == Order.DELIVERY_THEN_ROW) {
            assertThat(rows).as(context).containsExactly(number);
            return;
        }
        assertThat(rig.messagesIn("out").stream().filter(number::equals).toList())
                .as(context)
                .isEqualTo(rows);
        assertThat(rows)
                .as(context)
                .hasSizeBetween(told.equals("committed") ? 1 : 0, told.equals("rolled back") ? 0 : 1);
    }
}
