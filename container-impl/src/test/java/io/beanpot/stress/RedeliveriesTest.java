package io.beanpot.stress;

import static org.assertj.core.api.Assertions.assertThat;

import io.beanpot.support.ContainerTest;
import io.beanpot.support.Gate;
import jakarta.annotation.Resource;
import jakarta.ejb.ActivationConfigProperty;
import jakarta.ejb.EJBException;
import jakarta.ejb.MessageDriven;
import jakarta.ejb.MessageDrivenContext;
import jakarta.ejb.Stateless;
import jakarta.inject.Inject;
import jakarta.jms.JMSContext;
import jakarta.jms.JMSException;
import jakarta.jms.Message;
import jakarta.jms.MessageListener;
import jakarta.jms.Queue;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The broker delivers on the senders' threads, which must never wait for a receiver that waits for the broker. */
class RedeliveriesTest extends ContainerTest {
    private static final AtomicInteger ACCEPTED = new AtomicInteger();

    @MessageDriven(
            name = "Doubts",
            activationConfig = @ActivationConfigProperty(propertyName = "maxSession", propertyValue = "4"))
    public static class Doubter implements MessageListener {
        @Resource
        MessageDrivenContext context;

        @Override
        public void onMessage(Message message) {
            try {
                if (message.getIntProperty("JMSXDeliveryCount") < 3) {
                    context.setRollbackOnly();
                } else if (message.getJMSExpiration() == 0) {
                    ACCEPTED.incrementAndGet();
                }
            } catch (JMSException e) {
                throw new EJBException(e);
            }
        }
    }

    @Stateless
    public static class Sender {
        @Inject
        JMSContext messaging;

        @Resource(name = "Doubts")
        Queue queue;

        public void send() {
            messaging.createProducer().send(queue, "lasting");
            messaging.createProducer().setTimeToLive(1).send(queue, "fleeting");
        }
    }

    @Test
    void messagesArriveAndExpireWhileOthersRollBack() {
        ACCEPTED.set(0);
        Sender sender = deployed(Sender.class, Doubter.class);
        int each = Size.of(500, 5000);

        List<CompletableFuture<Void>> senders = Stream.generate(
                        () -> Gate.inBackground(() -> IntStream.range(0, each).forEach(i -> sender.send())))
                .limit(4)
                .toList();

        assertThat(senders).allSatisfy(done -> assertThat(done).succeedsWithin(Duration.ofMinutes(1)));
        container.awaitIdle();
        assertThat(ACCEPTED).hasValue(4 * each);
    }
}
