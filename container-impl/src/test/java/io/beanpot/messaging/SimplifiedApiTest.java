package io.beanpot.messaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.beanpot.Messages;
import io.beanpot.support.ContainerTest;
import io.beanpot.support.Events;
import io.beanpot.support.Gate;
import io.beanpot.support.Jndi;
import jakarta.annotation.Resource;
import jakarta.ejb.ApplicationException;
import jakarta.ejb.EJBException;
import jakarta.ejb.MessageDriven;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import jakarta.jms.ConnectionFactory;
import jakarta.jms.IllegalStateRuntimeException;
import jakarta.jms.JMSConsumer;
import jakarta.jms.JMSContext;
import jakarta.jms.JMSException;
import jakarta.jms.MapMessage;
import jakarta.jms.Message;
import jakarta.jms.MessageListener;
import jakarta.jms.Queue;
import jakarta.jms.QueueBrowser;
import jakarta.jms.TextMessage;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;

/** The parts of {@code JMSContext} and of {@code messages()} beyond a plain send. */
public class SimplifiedApiTest extends ContainerTest {
    @Stateless
    public static class Post {
        @Resource
        ConnectionFactory factory;

        @Resource(name = "letters")
        Queue letters;

        @Inject
        JMSContext injected;

        @TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
        public void with(int mode, BiConsumer<JMSContext, Queue> work) {
            try (JMSContext own = factory.createContext(mode)) {
                work.accept(own, letters);
            }
        }

        public void commitInjected() {
            injected.commit();
        }
    }

    @Test
    void transactedContextSendsOnlyWhatItCommits() {
        deployed(Post.class).with(JMSContext.SESSION_TRANSACTED, (context, letters) -> {
            context.createProducer().send(letters, "draft");
            context.rollback();
            context.createProducer().send(letters, "letter");
            context.commit();
            context.createProducer().send(letters, "forgotten");
        });

        assertThat(container.messages().sentTo("letters", String.class)).containsExactly("letter");
    }

    @Test
    void browsingCommitsNothing() {
        deployed(Post.class).with(JMSContext.SESSION_TRANSACTED, (context, letters) -> {
            context.createProducer().send(letters, "draft");
            try (QueueBrowser browser = context.createBrowser(letters)) {
                assertThat(browser.getEnumeration().hasMoreElements()).isFalse();
            } catch (JMSException e) {
                throw new EJBException(e);
            }
            context.rollback();
        });

        assertThat(container.messages().sentTo("letters")).isEmpty();
    }

    @Test
    void consumerGetsNothingUntilItsConnectionStarts() {
        Post post = deployed(Post.class);
        container.messages().send("letters", "bill");

        post.with(JMSContext.AUTO_ACKNOWLEDGE, (context, letters) -> {
            context.setAutoStart(false);
            JMSConsumer consumer = context.createConsumer(letters);
            consumer.setMessageListener(null);
            assertThat(consumer.receiveNoWait()).isNull();
            assertThat(consumer.receive(10)).isNull();
            CompletableFuture<Void> starting = Gate.inBackground(context::start);
            assertThat(consumer.receiveBody(String.class, 10_000)).isEqualTo("bill");
            starting.join();
        });
    }

    @Test
    void sessionThatHasReceivedStaysWithItsTransaction() {
        deploy(Post.class).messages().send("letters", "bill");
        Queue letters = lookup("jms/letters", Queue.class);

        try (JMSContext context = lookup("java:comp/DefaultJMSConnectionFactory", ConnectionFactory.class)
                .createContext()) {
            JMSConsumer consumer = context.createConsumer(letters);
            container.inTransaction(() -> {
                assertThat(consumer.receiveBodyNoWait(String.class)).isEqualTo("bill");
                assertThatThrownBy(() -> container.inTransaction(
                                () -> context.createProducer().send(letters, "receipt")))
                        .hasMessageContaining("Use another session");
                Jndi.registry().setRollbackOnly();
            });
            assertThat(consumer.receiveBody(String.class, 10_000)).isEqualTo("bill");
        }
    }

    @Test
    void messageComesAgainUntilTheClientAcknowledgesIt() {
        Post post = deployed(Post.class);
        container.messages().send("letters", "bill");

        post.with(JMSContext.CLIENT_ACKNOWLEDGE, (context, letters) -> {
            JMSConsumer consumer = context.createConsumer(letters);
            Events.add(consumer.receiveBody(String.class, 10_000));
            context.recover();
            Events.add(consumer.receiveBody(String.class, 10_000));
            context.acknowledge();
        });
        post.with(
                JMSContext.AUTO_ACKNOWLEDGE,
                (context, letters) -> Events.add(context.createConsumer(letters).receiveNoWait()));

        assertThat(Events.take()).containsExactly("bill", "bill", "null");
    }

    @Test
    void injectedContextRefusesWhatIsTheContainersToDo() {
        assertThatThrownBy(deployed(Post.class)::commitInjected)
                .hasRootCauseInstanceOf(IllegalStateRuntimeException.class)
                .hasMessageContaining("commit is not allowed on an injected JMSContext");
    }

    @Test
    void testSendsEachKindOfBodyWithHeaders() throws JMSException {
        Messages messages = deploy().messages();

        messages.send("letters", new byte[] {1, 2}, Map.of("JMSType", "scan", "JMSCorrelationID", 7));
        messages.send("letters", Map.of("pages", 3));
        messages.send("letters", LocalDate.EPOCH);

        List<Message> sent = messages.sentTo("letters");
        assertThat(sent.get(0).getBody(byte[].class)).containsExactly(1, 2);
        assertThat(List.of(sent.get(0).getJMSType(), sent.get(0).getJMSCorrelationID()))
                .containsExactly("scan", "7");
        assertThat(((MapMessage) sent.get(1)).getInt("pages")).isEqualTo(3);
        assertThat(sent.get(2).getBody(LocalDate.class)).isEqualTo(LocalDate.EPOCH);
    }

    @ApplicationException
    public static class Unwanted extends RuntimeException {}

    @ApplicationException(rollback = true)
    public static class Unreadable extends RuntimeException {}

    @MessageDriven(name = "Reader")
    public static class Reader implements MessageListener {
        @Override
        public void onMessage(Message message) {
            Events.add("read");
            throw message instanceof TextMessage ? new Unwanted() : new Unreadable();
        }
    }

    @Test
    void applicationExceptionRepeatsADeliveryOnlyIfItRollsBack() {
        set("beanpot.messaging.redeliveries", "1");
        deploy(Reader.class, Unwanted.class, Unreadable.class);

        container.messages().send("Reader", "advertisement");
        assertThat(container.takeBackgroundFailures())
                .singleElement()
                .satisfies(failure -> assertThat(failure).hasStackTraceContaining("Unwanted"));
        assertThat(Events.take()).hasSize(1);

        container.messages().send("Reader", new byte[1]);
        assertThat(container.takeBackgroundFailures())
                .singleElement()
                .satisfies(failure -> assertThat(failure).hasStackTraceContaining("Unreadable"));
        assertThat(Events.take()).hasSize(2);
        assertThat(container.messages().deadLetters()).hasSize(1);
        assertThat(warnings.take()).anyMatch(warning -> warning.contains("which no client receives"));
    }
}
