package io.beanpot.messaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.beanpot.support.ContainerTest;
import io.beanpot.support.Events;
import io.beanpot.support.Jndi;
import jakarta.annotation.Resource;
import jakarta.ejb.ActivationConfigProperty;
import jakarta.ejb.EJBException;
import jakarta.ejb.EJBTransactionRolledbackException;
import jakarta.ejb.MessageDriven;
import jakarta.ejb.MessageDrivenContext;
import jakarta.ejb.Stateless;
import jakarta.inject.Inject;
import jakarta.jms.Connection;
import jakarta.jms.ConnectionFactory;
import jakarta.jms.JMSConsumer;
import jakarta.jms.JMSContext;
import jakarta.jms.JMSException;
import jakarta.jms.Message;
import jakarta.jms.MessageListener;
import jakarta.jms.Queue;
import jakarta.jms.Session;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.PersistenceContext;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

public class TwoPhaseCommitTest extends ContainerTest {
    @Entity(name = "Entry")
    public static class Entry {
        @Id
        String name;

        Entry() {}

        Entry(String name) {
            this.name = name;
        }
    }

    @Stateless
    public static class Sender {
        @PersistenceContext
        EntityManager entities;

        @Inject
        JMSContext context;

        @Resource
        ConnectionFactory connections;

        @Resource(lookup = "jms/work")
        Queue queue;

        public void send(String text) {
            entities.persist(new Entry("sent " + text));
            context.createProducer().send(queue, text);
        }

        public void sendClassically(String text) throws JMSException {
            entities.persist(new Entry("sent " + text));
            try (Connection connection = connections.createConnection();
                    Session session = connection.createSession(true, Session.SESSION_TRANSACTED)) {
                session.createProducer(queue).send(session.createTextMessage(text));
            }
        }

        public List<String> entries() {
            return entities.createQuery("select e.name from Entry e", String.class)
                    .getResultList();
        }

        public String deadLetter() throws JMSException {
            try (JMSConsumer consumer = context.createConsumer(context.createQueue("ActiveMQ.DLQ"))) {
                return consumer.receive(10_000).getBody(String.class);
            }
        }
    }

    @MessageDriven(activationConfig = @ActivationConfigProperty(propertyName = "destination", propertyValue = "work"))
    public static class Receiver implements MessageListener {
        @PersistenceContext
        EntityManager entities;

        @Resource
        MessageDrivenContext context;

        @Override
        public void onMessage(Message message) {
            try {
                String text = message.getBody(String.class);
                Events.add(text);
                entities.persist(new Entry("received " + text + " " + message.getIntProperty("JMSXDeliveryCount")));
                entities.flush();
                if (text.equals("poison")) {
                    throw new IllegalStateException("cannot digest");
                } else if (text.equals("shaky") && !message.getJMSRedelivered()) {
                    context.setRollbackOnly();
                }
            } catch (JMSException e) {
                throw new EJBException(e);
            }
        }
    }

    private Sender sender;

    @BeforeEach
    void deployApplication() {
        set("beanpot.messaging.redeliveries", "2");
        sender = deploy(module(Sender.class, Receiver.class, Entry.class).withDefaultUnit())
                .bean(Sender.class);
    }

    @Test
    void writeAndSendCommitTogether() throws JMSException {
        container.inTransaction(() -> {
            sender.send("a");
            sender.sendClassically("b");
            container.awaitIdle();
            assertThat(Events.peek()).isEmpty();
        });
        container.awaitIdle();

        assertThat(sender.entries()).containsExactlyInAnyOrder("sent a", "sent b", "received a 1", "received b 1");
    }

    @Test
    void writeAndSendRollBackTogether() throws JMSException {
        container.inTransaction(() -> {
            sender.send("a");
            sender.sendClassically("b");
            sender.entries();
            Jndi.registry().setRollbackOnly();
        });
        container.awaitIdle();

        assertThat(sender.entries()).isEmpty();
        assertThat(Events.take()).isEmpty();
    }

    @Test
    void writeThatFailsAtCommitTakesItsMessageWithIt() {
        sender.send("a");

        assertThatThrownBy(() -> sender.send("a"))
                .isInstanceOf(EJBTransactionRolledbackException.class)
                .hasMessageContaining("primary key");
        container.awaitIdle();

        assertThat(Events.take()).containsExactly("a");
        assertThat(warnings.take()).isNotEmpty();
    }

    @Test
    void receiveAndWriteRollBackTogetherAndTheMessageComesAgain() {
        sender.send("shaky");
        container.awaitIdle();

        assertThat(Events.take()).containsExactly("shaky", "shaky");
        assertThat(sender.entries()).containsExactlyInAnyOrder("sent shaky", "received shaky 2");
    }

    @Test
    void messageThatKeepsFailingEndsInTheDeadLetterQueue() throws JMSException {
        sender.send("poison");
        sender.send("sound");
        container.awaitIdle();

        assertThat(Events.take()).containsExactly("poison", "poison", "poison", "sound");
        assertThat(sender.entries()).containsExactlyInAnyOrder("sent poison", "sent sound", "received sound 1");
        assertThat(sender.deadLetter()).isEqualTo("poison");
        assertThat(warnings.take())
                .hasSize(4)
                .filteredOn(warning -> warning.contains("cannot digest"))
                .hasSize(3);
    }

    @Test
    void awaitIdleMissesNoMessageOfMany() {
        for (int round = 1; round <= 100; round++) {
            sender.send("message " + round);
            container.awaitIdle();
            assertThat(Events.take()).containsExactly("message " + round);
        }
    }
}
