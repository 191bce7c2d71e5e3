package io.beanpot.messaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.beanpot.EmbeddedContainer;
import io.beanpot.Messages;
import io.beanpot.support.ContainerTest;
import io.beanpot.support.Events;
import io.beanpot.support.Gate;
import io.beanpot.support.Jndi;
import jakarta.annotation.Resource;
import jakarta.ejb.ActivationConfigProperty;
import jakarta.ejb.MessageDriven;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.ejb.TransactionManagement;
import jakarta.ejb.TransactionManagementType;
import jakarta.inject.Inject;
import jakarta.jms.JMSConsumer;
import jakarta.jms.JMSContext;
import jakarta.jms.JMSException;
import jakarta.jms.Message;
import jakarta.jms.MessageListener;
import jakarta.jms.Queue;
import jakarta.transaction.UserTransaction;
import java.time.Duration;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

public class MessageDrivenTest extends ContainerTest {

    public abstract static class TextListener implements MessageListener {
        protected abstract void on(String text, Message message) throws Exception;

        @Override
        public void onMessage(Message message) {
            try {
                on(message.getBody(String.class), message);
            } catch (Exception e) {
                throw new IllegalStateException(e);
            }
        }
    }

    @MessageDriven(mappedName = "work")
    public static class Worker extends TextListener {
        @Override
        protected void on(String text, Message message) throws JMSException {
            Events.add(text + (message.getJMSRedelivered() ? " again" : ""));
            if (text.equals("poison")) {
                throw new JMSException("cannot digest");
            }
        }
    }

    @MessageDriven(
            activationConfig = {
                @ActivationConfigProperty(propertyName = "destinationLookup", propertyValue = "jms/topic/news"),
                @ActivationConfigProperty(propertyName = "messageSelector", propertyValue = "urgent = true"),
                @ActivationConfigProperty(propertyName = "subscriptionDurability", propertyValue = "Durable"),
                @ActivationConfigProperty(propertyName = "clientId", propertyValue = "shop")
            })
    public static class Reader extends TextListener {
        @Override
        protected void on(String text, Message message) {
            Events.add("read " + text);
        }
    }

    @MessageDriven(
            activationConfig = {
                @ActivationConfigProperty(propertyName = "destination", propertyValue = "news"),
                @ActivationConfigProperty(propertyName = "destinationType", propertyValue = "jakarta.jms.Topic"),
                @ActivationConfigProperty(propertyName = "subscriptionDurability", propertyValue = "Durable"),
                @ActivationConfigProperty(propertyName = "clientId", propertyValue = "shop")
            })
    public static class Archivist extends TextListener {
        @Override
        protected void on(String text, Message message) {
            Events.add("filed " + text);
        }
    }

    @Test
    void eachSubscriberOfATopicGetsWhatItSelects() {
        Messages messages = deploy(Reader.class, Archivist.class).messages();

        messages.send("news", "weather");
        messages.send("jms/topic/news", "fire", Map.of("urgent", true));
        container.awaitIdle();

        assertThat(Events.take()).containsExactlyInAnyOrder("filed weather", "filed fire", "read fire");
        assertThat(messages.sentTo("news", String.class)).containsExactly("weather", "fire");
    }

    @Test
    void higherPriorityComesFirst() {
        JMSContext context = deploy().bean(JMSContext.class);
        Queue queue = context.createQueue("work");
        Stream.of(1, 9, 4)
                .forEach(priority ->
                        context.createProducer().setPriority(priority).send(queue, "p" + priority));

        JMSConsumer consumer = context.createConsumer(queue);
        assertThat(Stream.generate(() -> consumer.receiveBodyNoWait(String.class))
                        .limit(3))
                .containsExactly("p9", "p4", "p1");
    }

    @MessageDriven(
            mappedName = "work",
            activationConfig = @ActivationConfigProperty(propertyName = "maxSession", propertyValue = "3"))
    public static class Crew extends TextListener {
        static Gate gate;

        @Override
        protected void on(String text, Message message) {
            Events.add(text);
            gate.pass();
        }
    }

    @Test
    void noMoreMessagesAreHandledAtOnceThanTheLimitAllows() throws InterruptedException {
        Crew.gate = new Gate();
        deploy(Crew.class);
        IntStream.range(0, 8).forEach(number -> container.messages().send("work", "job"));

        Crew.gate.awaitArrivals(3);
        assertThatThrownBy(() -> container.awaitIdle(Duration.ofMillis(100)))
                .hasMessageContaining("a delivery to Crew (3 times)");
        assertThat(Events.peek()).hasSize(3);
        Crew.gate.open();
        container.awaitIdle();

        assertThat(Events.take()).hasSize(8);
    }

    @MessageDriven(mappedName = "work")
    @TransactionManagement(TransactionManagementType.BEAN)
    public static class OwnTransactions extends TextListener {
        @Resource
        UserTransaction transaction;

        @Inject
        EmbeddedContainer container;

        @Override
        protected void on(String text, Message message) throws Exception {
            Events.add(text + " in " + Jndi.transactionKey());
            transaction.begin();
            container.messages().send("results", text);
            transaction.rollback();
        }
    }

    @Test
    void beanThatRollsItsOwnTransactionBackHasStillReceivedItsMessage() {
        deploy(OwnTransactions.class).messages().send("work", "job");
        container.awaitIdle();

        assertThat(Events.take()).containsExactly("job in null");
        assertThat(container.messages().sentTo("results")).isEmpty();
    }

    @MessageDriven(mappedName = "work")
    public static class WithoutTransaction implements MessageListener {
        @Inject
        EmbeddedContainer container;

        @Override
        @TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
        public void onMessage(Message message) {
            container.messages().send("results", "tried in " + Jndi.transactionKey());
            throw new IllegalStateException("cannot digest");
        }
    }

    @Test
    void failureWithoutATransactionRepeatsTheDeliveryAndUndoesNothing() {
        set("beanpot.messaging.redeliveries", "1");
        deploy(WithoutTransaction.class).messages().send("work", "job");
        container.awaitIdle();

        assertThat(container.messages().sentTo("results", String.class))
                .containsExactly("tried in null", "tried in null");
        assertThat(container.messages().deadLetters()).hasSize(1);
        assertThat(warnings.take()).hasSize(3);
    }

    @MessageDriven(mappedName = "ActiveMQ.DLQ")
    public static class Undertaker extends TextListener {
        @Override
        protected void on(String text, Message message) {
            Events.add("buried " + text);
        }
    }

    @Test
    void deadLetterIsListedEvenAfterABeanHasConsumedIt() throws JMSException {
        set("beanpot.messaging.redeliveries", "1");
        deploy(Worker.class, Undertaker.class).messages().send("work", "poison");
        container.awaitIdle();

        assertThat(Events.take()).containsExactly("poison", "poison again", "buried poison");
        assertThat(container.messages().deadLetters()).hasSize(1);
        Message dead = container.messages().deadLetters().get(0);
        assertThat(dead.getBody(String.class)).isEqualTo("poison");
        assertThat(((Queue) dead.getJMSDestination()).getQueueName()).isEqualTo("work");
        assertThat(warnings.take()).last().asString().contains("dead-letter queue after 2 deliveries");
    }

    @Test
    void historyThatHasForgottenSaysSo() {
        set("beanpot.messaging.history", "2");
        Messages messages = deploy().messages();
        Stream.of("old", "new", "new").forEach(destination -> messages.send(destination, 1));

        assertThat(messages.sentTo("new", Integer.class)).containsExactly(1, 1);
        assertThatThrownBy(() -> messages.sentTo("old")).hasMessageContaining("Raise beanpot.messaging.history");
        assertThatThrownBy(() -> messages.sentTo("new", String.class))
                .hasMessageContaining("Message 1 to new has no body of the type java.lang.String");
        assertThatThrownBy(() -> messages.send("new", new Object()))
                .hasMessageContaining("Cannot send to new: java.lang.Object is not serializable");
    }
}
