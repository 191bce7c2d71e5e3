package io.beanpot.servers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.beanpot.EmbeddedContainer;
import io.beanpot.internal.entry.launcher.Launcher;
import io.beanpot.support.BrokerProcess;
import io.beanpot.support.ContainerTest;
import io.beanpot.support.JavaProcess;
import io.beanpot.support.Postgres;
import io.beanpot.support.Sql;
import jakarta.annotation.Resource;
import jakarta.ejb.MessageDriven;
import jakarta.jms.Destination;
import jakarta.jms.JMSContext;
import jakarta.jms.Message;
import jakarta.jms.MessageListener;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Launchers in processes of their own, which are killed, stopped and run side by side. */
@Tag("slow")
public class LauncherTest extends ContainerTest {
    private static final List<String> NUMBERS =
            IntStream.range(0, 1000).mapToObj(String::valueOf).toList();

    private final Map<String, String> servers = new HashMap<>();

    private JavaProcess launch(Class<?> bean, String data, String... options) throws IOException {
        Path configuration = Files.write(
                folder.resolve("servers.properties"),
                servers.entrySet().stream().map(Object::toString).toList());
        List<String> arguments = new ArrayList<>(List.of(
                "run",
                "--config",
                configuration.toString(),
                "--data-dir",
                folder.resolve(data).toString()));
        arguments.addAll(List.of(options));
        arguments.add(module(bean.getSimpleName(), bean).folder().toString());
        return new JavaProcess(Launcher.class, arguments);
    }

    /** A container in this JVM, on the same servers and data folder as the launchers. */
    private EmbeddedContainer open(Class<?>... beans) {
        return start(EmbeddedContainer.builder()
                .modules(module("own" + beans.length, beans).folder())
                .properties(servers)
                .property("beanpot.data-dir", folder.resolve("data").toString()));
    }

    private DataSource source() {
        return lookup("java:comp/DefaultDataSource", DataSource.class);
    }

    private void sendAll() {
        container.inTransaction(
                () -> NUMBERS.forEach(number -> container.messages().send("entries", number)));
    }

    private void killAtEachPointAndFindEachRowOnce() throws Exception {
        open();
        Sql.execute(source(), Ledger.TABLE);
        sendAll();
        container.close();

        StringBuilder log = new StringBuilder();
        for (Ledger.Point point : Ledger.Point.values()) {
            try (JavaProcess launcher = launch(Ledger.class, "data", "-D" + Ledger.STOP_AT + "=" + point)) {
                launcher.awaitLine(point == Ledger.Point.NOWHERE ? "The ledger is busy" : Ledger.STOPPED);
                log.append(launcher.output()).append('\n');
            }
        }
        open(Ledger.class).awaitIdle();
        // The last kill strikes anywhere, and the broker says so if that was after a prepare.
        assertThat(warnings.take()).allMatch(warning -> warning.startsWith("Recovered prepared XA TX"));

        assertThat(Sql.column(source(), "select number from entry order by number"))
                .isEqualTo(NUMBERS);
        assertThat(log)
                .contains(
                        "in doubt on the data source default: rolled back",
                        "in doubt on the data source default: committed")
                .containsPattern("in doubt on the .*broker.*: rolled back");
    }

    @Test
    void killsLoseAndDoubleNothingOnPostgreSqlWithTheEmbeddedBroker() throws Exception {
        Postgres postgres = Postgres.newDatabase();
        servers.putAll(postgres.as("default"));

        killAtEachPointAndFindEachRowOnce();

        assertThat(Sql.column(postgres.direct(), "select gid from pg_prepared_xacts"))
                .isEmpty();
    }

    @Test
    void killsLoseAndDoubleNothingOnPostgreSqlWithARemoteBroker() throws Exception {
        try (BrokerProcess broker = new BrokerProcess(folder.resolve("broker"))) {
            servers.putAll(Postgres.newDatabase().as("default"));
            servers.put("beanpot.messaging.url", broker.url());

            killAtEachPointAndFindEachRowOnce();
            container.close();
        }
    }

    @Test
    void killsLoseAndDoubleNothingOnTheDefaultDatabase() throws Exception {
        killAtEachPointAndFindEachRowOnce();
    }

    @ParameterizedTest
    @ValueSource(strings = {"run", "inspect"})
    void applicationWithoutABeanIsPointedOut(String command) throws Exception {
        try (JavaProcess launcher = new JavaProcess(
                Launcher.class, List.of(command, module().folder().toString()))) {
            launcher.awaitLine("No enterprise bean or CDI bean was found");
        }
    }

    @Test
    void twoLaunchersShareAQueue() throws Exception {
        Postgres postgres = Postgres.newDatabase();
        Sql.execute(postgres.direct(), Ledger.TABLE);
        try (BrokerProcess broker = new BrokerProcess(folder.resolve("broker"))) {
            servers.putAll(postgres.as("default"));
            servers.put("beanpot.messaging.url", broker.url());
            try (JavaProcess one = launch(Ledger.class, "one").awaitLine("Running");
                    JavaProcess other = launch(Ledger.class, "other", "-Dbeanpot.transaction.recovery-interval=20ms")
                            .awaitLine("Running");
                    EmbeddedContainer sender = open()) {
                NUMBERS.forEach(number -> sender.messages().send("entries", number));
                await().atMost(Duration.ofSeconds(90))
                        .until(() -> Sql.column(postgres.direct(), "select number from entry")
                                        .size()
                                >= NUMBERS.size());
                one.terminate();
                other.terminate();
                assertThat(one.awaitLine("Stopped.").output()
                                + other.awaitLine("Stopped.").output())
                        .doesNotContain("WARNING", "Recovered");
            }
        }

        assertThat(Sql.column(postgres.direct(), "select number from entry order by number"))
                .isEqualTo(NUMBERS);
        assertThat(Sql.column(postgres.direct(), "select distinct process from entry"))
                .hasSize(2);
    }

    /** Holds its first message until the JVM has begun to exit. */
    @MessageDriven(mappedName = "entries")
    public static class Slow implements MessageListener {
        @Resource
        DataSource source;

        @Override
        public void onMessage(Message message) {
            System.out.println("At work");
            await().atMost(Duration.ofSeconds(60))
                    .until(() -> Thread.getAllStackTraces().entrySet().stream()
                            .anyMatch(thread -> thread.getKey().getName().equals("beanpot-shutdown")
                                    && thread.getKey().getState() == Thread.State.TIMED_WAITING));
            Sql.execute(source, "insert into entry values (1, 0)");
        }
    }

    @Test
    void folderIsLockedWhileALauncherRunsAndSigtermLetsItsWorkFinish() throws Exception {
        open();
        Sql.execute(source(), Ledger.TABLE);
        Stream.of("first", "second").forEach(text -> container.messages().send("entries", text));
        container.close();

        try (JavaProcess launcher =
                launch(Slow.class, "data").awaitLine("At work").awaitLine("Running")) {
            assertThatThrownBy(this::open).hasMessageContaining("is in use by another container");
            launcher.terminate();
            assertThat(launcher.awaitLine("Stopped.").output()).doesNotContain("WARNING");
            launcher.awaitExit();
        }

        open();
        assertThat(Sql.column(source(), "select number from entry")).containsExactly("1");
        assertThat(container
                        .bean(JMSContext.class)
                        .createConsumer(lookup("jms/entries", Destination.class))
                        .receiveBody(String.class, 10_000))
                .isEqualTo("second");
    }
}
