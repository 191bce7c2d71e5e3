package io.beanpot.messaging;

import static org.assertj.core.api.Assertions.assertThat;

import io.beanpot.support.ContainerTest;
import jakarta.annotation.Resource;
import jakarta.ejb.Stateless;
import jakarta.jms.ConnectionFactory;
import jakarta.jms.JMSConsumer;
import jakarta.jms.JMSContext;
import jakarta.jms.XAConnectionFactory;
import jakarta.jms.XAJMSContext;
import jakarta.jms.XAQueueConnectionFactory;
import jakarta.jms.XASession;
import jakarta.transaction.TransactionManager;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class XaFactoryTest extends ContainerTest {
    @Stateless
    public static class Sender {
        @Resource(lookup = "java:/JmsXA")
        XAConnectionFactory factory;

        @Resource
        XAQueueConnectionFactory unnamed;

        @Resource(lookup = "java:/jms/queue/out")
        jakarta.jms.Queue out;

        @Resource
        TransactionManager transactions;

        public void send(boolean commit) throws Exception {
            try (jakarta.jms.XAConnection connection = factory.createXAConnection();
                    XASession session = connection.createXASession()) {
                transactions.getTransaction().enlistResource(session.getXAResource());
                session.createProducer(out).send(session.createTextMessage("enlisted"));
            }
            try (jakarta.jms.XAConnection connection = unnamed.createXAConnection()) {
                jakarta.jms.Session session = connection.createXASession().getSession();
                session.createProducer(out).send(session.createTextMessage("joined"));
            }
            try (XAJMSContext context = factory.createXAContext()) {
                context.createProducer().send(out, "simplified");
            }
            if (!commit) {
                transactions.setRollbackOnly();
            }
        }
    }

    @Test
    void messagesCommitWithTheTransaction() throws Exception {
        deployed(Sender.class).send(true);

        assertThat(container.messages().sentTo("out", String.class))
                .containsExactlyInAnyOrder("enlisted", "joined", "simplified");
        assertThat(waiting()).isEqualTo(3);
    }

    @Test
    void messagesRollBackWithIt() throws Exception {
        deployed(Sender.class).send(false);

        assertThat(waiting()).isZero();
    }

    private long waiting() {
        try (JMSContext context = lookup("java:/JmsXA", ConnectionFactory.class).createContext()) {
            JMSConsumer consumer = context.createConsumer(context.createQueue("out"));
            return Stream.generate(consumer::receiveNoWait)
                    .takeWhile(Objects::nonNull)
                    .count();
        }
    }
}
