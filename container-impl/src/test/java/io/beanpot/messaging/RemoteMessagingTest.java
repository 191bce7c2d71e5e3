package io.beanpot.messaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.beanpot.support.BrokerProcess;
import io.beanpot.support.Events;
import jakarta.jms.JMSConsumer;
import jakarta.jms.JMSContext;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RemoteMessagingTest extends MessagingTest {
    private static BrokerProcess broker;

    RemoteMessagingTest() {
        set("beanpot.messaging.url", broker.url());
    }

    @BeforeAll
    static void startBroker(@TempDir Path data) throws IOException {
        broker = new BrokerProcess(data);
    }

    @AfterAll
    static void stopBroker() throws InterruptedException {
        broker.close();
    }

    /** ActiveMQ does not wait for a broker to hear that a consumer has closed, so another connection can overtake that. */
    @Override
    protected List<String> drainReturned() {
        return await().pollInSameThread().until(this::drain, bodies -> !bodies.isEmpty());
    }

    @Test
    void objectOfAForeignPackageIsReadOnlyOnceThatIsTrusted() {
        URI foreign = URI.create("urn:foreign");
        context.createProducer().send(queue, foreign);

        try (JMSConsumer consumer = context.createConsumer(queue)) {
            assertThatThrownBy(() -> consumer.receiveBody(URI.class)).hasMessageContaining("java.net.URI");
        }
        container.close();
        set("beanpot.messaging.trusted-packages", "java.net");
        deploy();

        assertThat(container.bean(JMSContext.class).createConsumer(queue).receiveBody(URI.class, 10_000))
                .isEqualTo(foreign);
    }

    @Test
    void delayedMessageOutlivesItsContainer() {
        context.createProducer().setDeliveryDelay(60_000).send(queue, "patient");
        container.close();

        deploy().clock().advance(Duration.ofMinutes(1));

        assertThat(container.bean(JMSContext.class).createConsumer(queue).receiveBody(String.class, 10_000))
                .isEqualTo("patient");
    }

    @Test
    void awaitIdleWaitsForTheBeansOfQueuesAndTopics() {
        deploy(MessageDrivenTest.Worker.class, MessageDrivenTest.Reader.class);

        for (int round = 0; round < 20; round++) {
            container.messages().send("work", "job");
            container.awaitIdle();
            container.messages().send("news", "story", Map.of("urgent", true));
            container.awaitIdle();
            assertThat(Events.take()).containsExactly("job", "read story");
        }
    }
}
