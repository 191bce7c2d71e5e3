package io.beanpot.messaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.beanpot.support.ContainerTest;
import io.beanpot.support.Jndi;
import jakarta.ejb.ActivationConfigProperty;
import jakarta.ejb.MessageDriven;
import jakarta.ejb.Stateless;
import jakarta.jms.CompletionListener;
import jakarta.jms.Connection;
import jakarta.jms.ConnectionFactory;
import jakarta.jms.DeliveryMode;
import jakarta.jms.JMSConnectionFactoryDefinition;
import jakarta.jms.JMSConnectionFactoryDefinitions;
import jakarta.jms.JMSConsumer;
import jakarta.jms.JMSContext;
import jakarta.jms.JMSDestinationDefinition;
import jakarta.jms.JMSException;
import jakarta.jms.JMSProducer;
import jakarta.jms.JMSRuntimeException;
import jakarta.jms.Message;
import jakarta.jms.MessageFormatRuntimeException;
import jakarta.jms.MessageListener;
import jakarta.jms.MessageProducer;
import jakarta.jms.Queue;
import jakarta.jms.QueueBrowser;
import jakarta.jms.QueueConnection;
import jakarta.jms.QueueConnectionFactory;
import jakarta.jms.QueueSession;
import jakarta.jms.Session;
import jakarta.jms.StreamMessage;
import jakarta.jms.TemporaryQueue;
import jakarta.jms.TextMessage;
import jakarta.jms.Topic;
import java.io.Serializable;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The API as an application uses it. A subclass runs the same on a broker in another process. */
public class MessagingTest extends ContainerTest {

    public record Parcel(String content, BigDecimal price, List<LocalDate> days) implements Serializable {}

    @Stateless
    @JMSDestinationDefinition(
            name = "java:app/jms/announcements",
            interfaceName = "jakarta.jms.Topic",
            destinationName = "news")
    @JMSConnectionFactoryDefinitions({
        @JMSConnectionFactoryDefinition(name = "java:app/jms/immediate", transactional = false),
        @JMSConnectionFactoryDefinition(name = "java:app/jms/subscriber", clientId = "reader")
    })
    public static class Definitions {}

    protected ConnectionFactory factory;
    protected JMSContext context;
    protected Queue queue;
    protected Topic topic;

    @BeforeEach
    void connect() {
        deploy(Definitions.class, Parcel.class);
        factory = lookup("java:comp/DefaultJMSConnectionFactory", ConnectionFactory.class);
        context = factory.createContext();
        queue = context.createQueue(UUID.randomUUID().toString());
        topic = lookup("java:app/jms/announcements", Topic.class);
    }

    protected List<String> drain() {
        try (JMSConsumer consumer = context.createConsumer(queue)) {
            return Stream.generate(() -> consumer.receiveBodyNoWait(String.class))
                    .takeWhile(Objects::nonNull)
                    .toList();
        }
    }

    /** Drains what a consumer that is now closed has given back. The embedded broker has that at once. */
    protected List<String> drainReturned() {
        return drain();
    }

    @Test
    void eachKindOfBodyArrives() throws JMSException {
        Parcel parcel = new Parcel("tea", BigDecimal.TEN, new ArrayList<>(List.of(LocalDate.EPOCH)));
        StreamMessage stream = context.createStreamMessage();
        stream.writeInt(7);
        context.createProducer()
                .send(queue, "text")
                .send(queue, new byte[] {1, 2})
                .send(queue, Map.<String, Object>of("a", 1))
                .send(queue, parcel)
                .send(queue, stream);

        JMSConsumer consumer = context.createConsumer(queue);
        assertThat(consumer.receiveBody(String.class)).isEqualTo("text");
        assertThat(consumer.receiveBody(byte[].class, 10_000)).containsExactly(1, 2);
        assertThat(consumer.receiveBody(Map.class)).isEqualTo(Map.of("a", 1));
        assertThat(consumer.receiveBody(Parcel.class)).isEqualTo(parcel).isNotSameAs(parcel);
        assertThat(((StreamMessage) consumer.receive()).readInt()).isEqualTo(7);
        assertThat(consumer.receiveBodyNoWait(String.class)).isNull();
        assertThat(container.messages().sentTo(queue.getQueueName()).get(1).getBody(byte[].class))
                .containsExactly(1, 2);
        assertThat(container.messages().sentTo(queue.getQueueName()).get(3).getBody(Parcel.class))
                .isEqualTo(parcel);
    }

    @Test
    void messageWithTheWrongBodyIsNotLost() {
        context.createProducer().send(queue, "first").send(queue, "second");

        try (JMSConsumer consumer = context.createConsumer(queue)) {
            assertThatThrownBy(() -> consumer.receiveBody(Integer.class))
                    .isInstanceOf(MessageFormatRuntimeException.class);
            assertThat(consumer.receiveBody(String.class)).isEqualTo("first");
            assertThatThrownBy(() -> consumer.receiveBody(Map.class)).isInstanceOf(MessageFormatRuntimeException.class);
        }

        assertThat(drain()).containsExactly("second");
    }

    @Test
    void producerGivesEachMessageItsHeadersAndProperties() throws JMSException {
        JMSProducer producer = context.createProducer()
                .setProperty("count", 3)
                .setJMSType("order")
                .setJMSCorrelationID("c")
                .setJMSReplyTo(topic)
                .setTimeToLive(60_000)
                .setDeliveryMode(DeliveryMode.NON_PERSISTENT);
        producer.send(queue, "text");

        Message message =
                context.createConsumer(queue, "count > 2 and JMSType = 'order'").receive(10_000);
        assertThat(List.of(message.getJMSCorrelationID(), message.getJMSReplyTo(), message.getJMSDeliveryMode()))
                .containsExactly("c", topic, DeliveryMode.NON_PERSISTENT);
        assertThat(message.getJMSExpiration()).isEqualTo(message.getJMSDeliveryTime() + 60_000);
        assertThat(producer.getStringProperty("count")).isEqualTo("3");
        assertThat(producer.clearProperties().getPropertyNames()).isEmpty();
        assertThatThrownBy(() -> producer.setProperty("list", List.of()))
                .isInstanceOf(MessageFormatRuntimeException.class);
        assertThatThrownBy(() -> producer.setPriority(10)).isInstanceOf(JMSRuntimeException.class);
    }

    @Test
    void selectorLeavesTheOtherMessagesAndABrowserSeesThem() throws JMSException {
        IntStream.range(0, 4)
                .forEach(number ->
                        context.createProducer().setProperty("number", number).send(queue, "m" + number));

        try (JMSConsumer consumer = context.createConsumer(queue, "number = 2")) {
            assertThat(consumer.receiveBody(String.class, 10_000)).isEqualTo("m2");
        }

        try (QueueBrowser browser = context.createBrowser(queue)) {
            assertThat(Collections.list((Enumeration<?>) browser.getEnumeration()))
                    .hasSize(3);
        }
        assertThat(drain()).containsExactly("m0", "m1", "m3");
    }

    @Test
    void durableSubscriptionKeepsWhatComesWhileItsConsumerIsAway() throws JMSException {
        ConnectionFactory subscriber = lookup("java:app/jms/subscriber", ConnectionFactory.class);
        try (JMSContext first = subscriber.createContext()) {
            first.createDurableConsumer(topic, "all");
        }
        JMSConsumer present = context.createConsumer(topic);
        container.messages().send("news", "extra");

        assertThat(topic.getTopicName()).isEqualTo("news");
        assertThat(present.receiveBody(String.class, 10_000)).isEqualTo("extra");
        try (JMSContext second = factory.createContext()) {
            second.setClientID("reader");
            try (JMSConsumer consumer = second.createDurableConsumer(topic, "all")) {
                assertThat(consumer.receiveBody(String.class, 10_000)).isEqualTo("extra");
            }
            second.unsubscribe("all");
        }
    }

    @Test
    void replyComesThroughATemporaryQueueThatEndsWithItsConnection() throws JMSException {
        context.createConsumer(queue).setMessageListener(request -> {
            try (JMSContext own = factory.createContext()) {
                own.createProducer().send(request.getJMSReplyTo(), "pong");
            } catch (JMSException e) {
                throw new IllegalStateException(e);
            }
        });
        TemporaryQueue replies;
        try (JMSContext asking = factory.createContext()) {
            replies = asking.createTemporaryQueue();
            asking.createProducer().setJMSReplyTo(replies).send(queue, "ping");
            assertThat(asking.createConsumer(replies).receiveBody(String.class, 10_000))
                    .isEqualTo("pong");
        }

        assertThatThrownBy(() -> context.createProducer().send(replies, "late"))
                .isInstanceOf(JMSRuntimeException.class);
        context.stop(); // Waits for the listener, whose connection the container would otherwise close under it.
    }

    @Test
    void receivingRollsBackWithItsTransaction() {
        context.createProducer().send(queue, "work");

        container.inTransaction(() -> {
            try (JMSContext inside = factory.createContext()) {
                assertThat(inside.createConsumer(queue).receiveBody(String.class, 10_000))
                        .isEqualTo("work");
            }
            Jndi.registry().setRollbackOnly();
        });

        assertThat(drainReturned()).containsExactly("work");
    }

    @Test
    void sessionFollowsTheTransactionUnlessItsFactoryIsNotTransactional() throws JMSException {
        JMSContext immediate =
                lookup("java:app/jms/immediate", ConnectionFactory.class).createContext();

        container.inTransaction(() -> {
            context.createProducer().send(queue, "outer");
            container.inTransaction(() -> context.createProducer().send(queue, "inner"));
            context.createProducer().send(queue, "outer again");
            immediate.createProducer().send(queue, "immediate");
            Jndi.registry().setRollbackOnly();
        });
        context.createProducer().send(queue, "after");

        assertThat(drain()).containsExactly("inner", "immediate", "after");
        assertThat(container.messages().sentTo(queue.getQueueName(), String.class))
                .containsExactly("inner", "immediate", "after");
    }

    @Test
    void localTransactionThatIsLeftOpenIsRolledBackAndAClosedConnectionStaysClosed() throws JMSException {
        QueueConnection connection = ((QueueConnectionFactory) factory).createQueueConnection();
        QueueSession session = connection.createQueueSession(true, Session.SESSION_TRANSACTED);
        session.createSender(queue).send(session.createTextMessage("committed"));
        session.commit();
        session.createSender(queue).send(session.createTextMessage("left"));
        connection.close();

        try (Connection next = factory.createConnection()) {
            connection.close();
            assertThatThrownBy(connection::start).isInstanceOf(jakarta.jms.IllegalStateException.class);
            assertThatThrownBy(session::commit).isInstanceOf(jakarta.jms.IllegalStateException.class);
            next.start();
        }
        assertThat(drain()).containsExactly("committed");
        assertThat(container.messages().sentTo(queue.getQueueName(), String.class))
                .containsExactly("committed");
    }

    @Test
    void delayedMessagesComeWhenTheContainersClockSaysSo() throws JMSException {
        TextMessage late = context.createTextMessage("late");
        context.createProducer().setDeliveryDelay(Duration.ofDays(2).toMillis()).send(queue, late);
        try (Connection connection = factory.createConnection()) {
            Session session = connection.createSession();
            MessageProducer producer = session.createProducer(queue);
            producer.setDeliveryDelay(1000);
            producer.send(session.createTextMessage("soon"));
        }
        container.inTransaction(() -> {
            context.createProducer().setDeliveryDelay(1).send(queue, "never");
            Jndi.registry().setRollbackOnly();
        });

        container.clock().advance(Duration.ofMillis(999));
        assertThat(drain()).isEmpty();
        container.clock().advance(Duration.ofMillis(1));
        assertThat(drain()).containsExactly("soon");
        container.clock().advance(Duration.ofDays(2));

        Message received = context.createConsumer(queue).receive(10_000);
        assertThat(received.getJMSMessageID()).isEqualTo(late.getJMSMessageID());
        assertThat(received.getJMSDestination())
                .isEqualTo(late.getJMSDestination())
                .isEqualTo(queue);
        assertThat(received.getJMSDeliveryTime())
                .isEqualTo(late.getJMSDeliveryTime())
                .isEqualTo(START.plus(Duration.ofDays(2)).toEpochMilli());
        assertThat(Collections.list((Enumeration<?>) received.getPropertyNames()))
                .map(String::valueOf)
                .containsExactly("JMSXDeliveryCount");
    }

    @Test
    void delayedMessageForADestinationThatIsGoneIsGivenUp() throws JMSException {
        TemporaryQueue gone = context.createTemporaryQueue();
        context.createProducer().setDeliveryDelay(1).send(gone, "orphan");
        gone.delete();

        container.clock().advance(Duration.ofSeconds(1));

        assertThat(context.createConsumer(context.createQueue("ActiveMQ.DLQ")).receiveBody(String.class, 10_000))
                .isEqualTo("orphan");
        assertThat(warnings.take()).anyMatch(warning -> warning.contains("delayed message cannot be delivered"));
    }

    @Test
    void whatIsNotSupportedIsRefusedByName() throws JMSException {
        assertThatThrownBy(() -> context.createSharedConsumer(topic, "name"))
                .isInstanceOf(JMSRuntimeException.class)
                .hasMessageContaining("createSharedConsumer is not supported");
        assertThatThrownBy(() -> context.createSharedDurableConsumer(topic, "name"))
                .hasMessageContaining("createSharedDurableConsumer is not supported");
        assertThatThrownBy(() -> context.createContext(JMSContext.AUTO_ACKNOWLEDGE))
                .hasMessageContaining("createContext is not allowed");
        CompletionListener listener = io.beanpot.internal.support.proxy.Proxies.create(
                CompletionListener.class, (proxy, method, arguments) -> null);
        assertThatThrownBy(() -> context.createProducer().setAsync(listener))
                .hasMessageContaining("CompletionListener");
        MessageProducer classic = factory.createConnection().createSession().createProducer(queue);
        assertThatThrownBy(() -> classic.send(context.createMessage(), listener))
                .hasMessageContaining("CompletionListener) is not supported");
        assertThatIllegalArgumentException().isThrownBy(() -> container.faults().redeliver(context.createMessage()));
    }

    @MessageDriven(
            activationConfig = {
                @ActivationConfigProperty(propertyName = "destinationLokup", propertyValue = "jms/orders"),
                @ActivationConfigProperty(propertyName = "useJNDI", propertyValue = "true")
            })
    public static class Misspelt implements MessageListener {
        @Override
        public void onMessage(Message message) {}
    }

    @Test
    void misspeltActivationPropertyIsWarnedOf() {
        deploy(Misspelt.class);

        assertThat(warnings.take())
                .singleElement()
                .asString()
                .endsWith("the activation property destinationLokup has no effect. Did you mean destinationLookup?");
    }
}
