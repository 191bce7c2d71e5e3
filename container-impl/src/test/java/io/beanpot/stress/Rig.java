package io.beanpot.stress;

import static org.assertj.core.api.Assertions.assertThat;

import io.beanpot.Action;
import io.beanpot.internal.support.lang.Teardown;
import io.beanpot.stress.Scenario.Fault;
import io.beanpot.stress.Scenario.Victim;
import io.beanpot.support.BrokerProcess;
import io.beanpot.support.JavaProcess;
import io.beanpot.support.Relay;
import io.beanpot.support.Sql;
import io.beanpot.support.TestModule;
import jakarta.jms.JMSException;
import jakarta.jms.Message;
import jakarta.jms.Session;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Enumeration;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import javax.transaction.xa.XAException;
import javax.transaction.xa.XAResource;
import org.apache.activemq.ActiveMQConnection;
import org.apache.activemq.ActiveMQConnectionFactory;
import org.apache.activemq.TransactionContext;

/** A database, a broker and a {@link Teller}, each in its own process, with a relay in front of both servers. */
final class Rig {
    final DatabaseServer database;
    private final BrokerProcess broker;
    private final Relay toDatabase;
    private final Relay toBroker;
    private final List<String> arguments;
    private final Queue<Action<Exception>> repairs = new ConcurrentLinkedQueue<>();
    private volatile JavaProcess teller;

    Rig(Path folder) throws Exception {
        database = DatabaseServer.in(folder.resolve("database"));
        Sql.execute(database.direct(), Teller.TABLE);
        broker = new BrokerProcess(folder.resolve("broker"));
        toDatabase = new Relay(database.port());
        toBroker = new Relay(URI.create(broker.url()).getPort());
        TestModule module = new TestModule(Files.createDirectory(folder.resolve("app")))
                .with(Teller.Books.class, Teller.Inbox.class);
        arguments = List.of(
                module.folder().toString(),
                "beanpot.data-dir=" + folder.resolve("data"),
                "beanpot.datasource.xa.url=" + database.url(toDatabase.port()),
                "beanpot.datasource.local.url=" + database.url(toDatabase.port()),
                "beanpot.datasource.local.class=" + database.driver(),
                "beanpot.messaging.url=tcp://127.0.0.1:" + toBroker.port(),
                "beanpot.messaging.redeliveries=100",
                "beanpot.shutdown-timeout=100ms",
                "beanpot.transaction.recovery-interval=200ms");
        startTeller();
    }

    JavaProcess teller() {
        return teller;
    }

    /** @param action gets the {@link System#nanoTime()} at which the answer's connection began */
    void beforeEachAnswer(LongConsumer action) {
        toDatabase.beforeEachAnswer(action);
        toBroker.beforeEachAnswer(action);
    }

    void sever(Victim victim) {
        if (victim != Victim.BROKER) {
            toDatabase.sever();
        }
        if (victim != Victim.DATABASE) {
            toBroker.sever();
        }
    }

    void strike(Victim victim, Fault fault) throws Exception {
        if (fault == Fault.LOST_CONNECTION) {
            sever(victim);
            return;
        }
        boolean kill = fault == Fault.KILL;
        Action<Exception> blow = switch (victim) {
            case DATABASE -> kill ? database::kill : database::stop;
            case BROKER -> kill ? broker::close : broker::stop;
            case CONTAINER -> kill ? teller::close : teller::terminate;
        };
        blow.run();
        repairs.add(
                switch (victim) {
                    case DATABASE -> database::start;
                    case BROKER -> broker::start;
                    case CONTAINER -> this::startTeller;
                });
    }

    void mend() {
        toDatabase.mend();
        toBroker.mend();
    }

    /** Mends the relays, and starts again whatever was stopped. */
    void heal() throws Exception {
        mend();
        while (!repairs.isEmpty()) {
            repairs.remove().run();
        }
        teller.tell("healed");
    }

    void send(String queue, String text) throws JMSException {
        try (ActiveMQConnection connection = connectToBroker()) {
            Session session = connection.createSession();
            session.createProducer(session.createQueue(queue)).send(session.createTextMessage(text));
        }
    }

    List<String> messagesIn(String queue) throws JMSException {
        try (ActiveMQConnection connection = connectToBroker()) {
            Session session = connection.createSession();
            List<String> texts = new ArrayList<>();
            Enumeration<?> waiting =
                    session.createBrowser(session.createQueue(queue)).getEnumeration();
            while (waiting.hasMoreElements()) {
                texts.add(((Message) waiting.nextElement()).getBody(String.class));
            }
            return texts;
        }
    }

    List<Object> preparedTransactions() throws JMSException, XAException {
        try (ActiveMQConnection connection = connectToBroker()) {
            return Stream.<Object>concat(
                            database.preparedTransactions().stream(),
                            Stream.of(new TransactionContext(connection).recover(XAResource.TMSTARTRSCAN)))
                    .toList();
        }
    }

    void close() {
        Teardown.run(teller, toDatabase, toBroker, broker, database::stop);
    }

    private ActiveMQConnection connectToBroker() throws JMSException {
        ActiveMQConnectionFactory factory = new ActiveMQConnectionFactory(broker.url());
        factory.setWatchTopicAdvisories(false);
        ActiveMQConnection connection = (ActiveMQConnection) factory.createConnection();
        connection.start();
        return connection;
    }

    private void startTeller() throws IOException, InterruptedException {
        if (teller != null) {
            teller.awaitExit();
        }
        teller = new JavaProcess(Teller.class, arguments);
        assertThat(teller.awaitMatch("ready")).as(teller::output).isPresent();
    }
}
