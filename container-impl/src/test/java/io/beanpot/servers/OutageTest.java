package io.beanpot.servers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.awaitility.Awaitility.await;

import io.beanpot.messaging.MessageDrivenTest;
import io.beanpot.support.BrokerProcess;
import io.beanpot.support.ContainerTest;
import io.beanpot.support.Events;
import io.beanpot.support.Postgres;
import io.beanpot.support.Sql;
import io.beanpot.support.Tripwire;
import jakarta.annotation.sql.DataSourceDefinition;
import jakarta.ejb.Stateless;
import jakarta.jms.Destination;
import jakarta.jms.JMSContext;
import jakarta.transaction.TransactionManager;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.List;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Servers that are missing, misconfigured, or go away. */
public class OutageTest extends ContainerTest {

    /** A port of ours on which nothing listens. */
    static Socket reservePort() throws IOException {
        Socket socket = new Socket();
        socket.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
        return socket;
    }

    @Test
    void serversOutOfReachAreNamedWithoutTheirPasswords() throws IOException {
        try (Socket reserved = reservePort()) {
            String address = "localhost:" + reserved.getLocalPort();
            set("beanpot.datasource.orders.url", "jdbc:postgresql://" + address + "/shop?password=hush");
            set("beanpot.messaging.url", "tcp://" + address + "?jms.password=hush");
            StringWriter trace = new StringWriter();

            Throwable failure = catchThrowable(this::deploy);
            failure.printStackTrace(new PrintWriter(trace));

            assertThat(failure)
                    .hasMessageContainingAll(
                            "2 problems",
                            "beanpot.datasource.orders.url in",
                            "jdbc:postgresql://" + address + "/shop?password=***",
                            "the broker at tcp://" + address);
            assertThat(trace.toString()).doesNotContain("hush");
        }
    }

    @Test
    void mistakesInADataSourceAreExplained() {
        set("beanpot.datasource.a.user", "nobody");
        set("beanpot.datasource.b.url", "jdbc:mysql://db.invalid/shop");
        set("beanpot.datasource.c.url", "jdbc:unknown://me:hush@db.invalid");
        assertThat(problemsOf(module()))
                .satisfiesExactlyInAnyOrder(
                        problem -> assertThat(problem)
                                .isEqualTo(
                                        "beanpot.datasource.a.url: the data source a needs a URL that begins with jdbc:."),
                        problem -> assertThat(problem).contains("Add the JDBC driver, com.mysql:mysql-connector-j."),
                        problem -> assertThat(problem).contains("no JDBC driver", "jdbc:unknown://me:***@db.invalid"));

        set("beanpot.datasource.a.pasword", "hush");
        assertThat(problemsOf(module()))
                .singleElement()
                .asString()
                .endsWith("Did you mean beanpot.datasource.a.password?");
    }

    @Test
    void urlThatTheDriverCannotReadIsRefusedAndLeadsToNoOtherHost() {
        set("beanpot.datasource.orders.url", "jdbc:postgresql://db.invalid:54x2/shop?password=hush");

        assertThat(problemsOf(module()))
                .singleElement()
                .asString()
                .contains("does not take the url", "54x2")
                .doesNotContain("hush");
        assertThat(warnings.take()).noneMatch(warning -> warning.contains("hush"));
    }

    @Test
    void propertyThatTheDriverDoesNotKnowIsNamed() {
        set("beanpot.datasource.orders.property.sslmood", "require");

        deployOn(Postgres.newDatabase());

        assertThat(warnings.take()).singleElement().asString().contains("does not take the sslmood of the data source");
    }

    @Stateless
    @DataSourceDefinition(
            name = "java:app/jdbc/orders",
            className = "com.example.Absent",
            url = "jdbc:example://db.invalid")
    public static class Orders {}

    private DataSource deployOn(Postgres postgres) {
        postgres.as("orders").forEach(this::set);
        set("beanpot.datasource.orders.property.applicationName", "shop");
        deploy(Orders.class);
        return lookup("java:app/jdbc/orders", DataSource.class);
    }

    private static void cutConnections(Postgres postgres) {
        Sql.execute(
                postgres.direct(),
                "select pg_terminate_backend(pid, 10000) from pg_stat_activity where application_name = 'shop'");
    }

    @Test
    void commitThatLosesItsConnectionIsFinishedWhileTheContainerRuns() throws Exception {
        set("beanpot.transaction.recovery-interval", "50ms");
        Postgres postgres = Postgres.newDatabase();
        Sql.execute(postgres.direct(), Ledger.TABLE);
        DataSource source = deployOn(postgres);

        container.inTransaction(() -> {
            lookup("java:/TransactionManager", TransactionManager.class)
                    .getTransaction()
                    .enlistResource(new Tripwire("commit", () -> cutConnections(postgres)));
            Sql.execute(source, "insert into entry values (1, 0)");
        });

        await().until(() ->
                Sql.column(postgres.direct(), "select number from entry").equals(List.of("1")));
        assertThat(container.inTransaction(() -> Sql.column(source, "select number from entry")))
                .containsExactly("1");
        container.close();
        assertThat(warnings.take()).isNotEmpty();
    }

    @Test
    void prepareThatTheDatabaseRefusesRollsAllBackAndSaysWhy() {
        Postgres postgres = Postgres.newDatabase();
        Sql.execute(postgres.direct(), "create table entry (number int unique deferrable initially deferred)");
        DataSource source = deployOn(postgres);

        assertThatThrownBy(() -> container.inTransaction(() -> {
                    container.messages().send("work", "job");
                    Sql.execute(source, "insert into entry values (1), (1)");
                }))
                .hasMessageContainingAll("did not commit", "duplicate key");

        assertThat(container.messages().sentTo("work")).isEmpty();
        assertThat(warnings.take()).isNotEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"%s", "failover:(%s)"})
    void beansAndSendersResumeAfterTheBrokerRestarts(String url) throws Exception {
        try (BrokerProcess broker = new BrokerProcess(folder.resolve("broker"))) {
            set("beanpot.messaging.url", url.formatted(broker.url()));
            deploy(MessageDrivenTest.Worker.class).messages().send("work", "before");
            container.inTransaction(() -> container
                    .bean(JMSContext.class)
                    .createProducer()
                    .setDeliveryDelay(1000)
                    .send(lookup("jms/work", Destination.class), "delayed"));
            container.awaitIdle();

            broker.close();
            await().untilAsserted(() -> assertThatThrownBy(() -> container.awaitIdle(Duration.ZERO))
                    .hasMessageContaining("is out of reach"));
            assertThatThrownBy(() -> container.messages().send("work", "during"))
                    .hasMessageContaining(broker.url());
            broker.start();
            container.messages().send("work", "after");
            container.clock().advance(Duration.ofSeconds(1));

            await().untilAsserted(() -> assertThat(Events.peek()).containsExactly("before", "after", "delayed"));
            container.close();
        }
        assertThat(warnings.take())
                .anyMatch(warning ->
                        warning.contains("Worker has lost the broker at " + url.replaceFirst("%s.*", "tcp://")));
    }
}
