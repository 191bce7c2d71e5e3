package io.beanpot.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.beanpot.EmbeddedContainer;
import io.beanpot.compatibility.recording.Parcel;
import io.beanpot.compatibility.recording.Subscriber;
import jakarta.jms.ConnectionFactory;
import jakarta.jms.JMSConsumer;
import jakarta.jms.JMSContext;
import jakarta.jms.JMSException;
import jakarta.jms.Message;
import jakarta.jms.Queue;
import jakarta.jms.Topic;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.naming.NamingException;
import javax.sql.DataSource;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Opens the folders that each release's launcher left, and looks for what the {@code recording} package stored. */
@SuppressWarnings("BanJNDI") // The names are the container's own.
class DataFolderIT {
    private static final long PATIENCE_MILLIS = 30_000;
    private static final String END = "the end";

    @TempDir
    Path folder;

    @PersistenceContext
    EntityManager entities;

    private EmbeddedContainer container;
    private JMSContext context;

    @AfterEach
    void close() {
        if (context != null) {
            context.close();
        }
        if (container != null) {
            container.close();
        }
    }

    @ParameterizedTest
    @MethodSource("io.beanpot.compatibility.Release#all")
    void folderOfAStoppedLauncherIsWhole(Release release) throws Exception {
        open(release.file("data/stopped.zip"));

        assertRows(release, "first", "second");
        assertQueuedMessages();
        assertDurableSubscriptions();
        assertDelayedMessage();
    }

    @ParameterizedTest
    @MethodSource("io.beanpot.compatibility.Release#all")
    void folderOfAKilledLauncherIsWholeAndItsTransactionsInDoubtAreSettled(Release release) throws Exception {
        open(release.file("data/killed.zip"));

        assertRows(release, "first", "second", "decided");
        assertThat(bodies(drain(context.createQueue("receipts")))).containsExactly("decided");
        assertThat(container.inTransaction(() -> entities.createNativeQuery("select * from information_schema.in_doubt")
                        .getResultList()
                        .size()))
                .isZero();
        assertQueuedMessages();
        assertDurableSubscriptions();
        assertDelayedMessage();
    }

    /** Adds a parcel first, since its generated id must come after the stored ones. */
    private void assertRows(Release release, String... parcels) throws Exception {
        container.inTransaction(() -> entities.persist(new Parcel("new")));

        assertThat(container.inTransaction(
                        () -> entities.createQuery("select label from Parcel order by id", String.class)
                                .getResultList()))
                .hasSize(parcels.length + 1)
                .startsWith(parcels)
                .endsWith("new");
        assertThat(Rows.of(lookup("java:comp/DefaultDataSource", DataSource.class)))
                .containsExactlyEntriesOf(Rows.storedBy(release));
    }

    private void assertQueuedMessages() throws Exception {
        List<Message> orders = drain(lookup("java:/jms/queue/orders", Queue.class));

        assertThat(bodies(orders))
                .containsExactly(
                        "express",
                        "tea\r\n漢字 😀",
                        new byte[] {0, -1, 13, 10},
                        Map.of("item", "teapot", "count", 2),
                        new BigDecimal("24.50"));
        assertThat(orders.get(0).getJMSPriority()).isEqualTo(9);
        Message text = orders.get(1);
        assertThat(text.getJMSCorrelationID()).isEqualTo("order-1");
        assertThat(text.getJMSType()).isEqualTo("order");
        assertThat(text.getJMSReplyTo()).isEqualTo(context.createQueue("replies"));
        assertThat(text.getObjectProperty("customer")).isEqualTo("Zoë");
        assertThat(text.getObjectProperty("count")).isEqualTo(3L);
    }

    private void assertDurableSubscriptions() throws Exception {
        await().pollDelay(Duration.ZERO)
                .atMost(Duration.ofMillis(PATIENCE_MILLIS))
                .untilAsserted(() -> assertThat(container.messages().sentTo("heard", String.class))
                        .containsExactly("rain", "flood"));

        // Sent while the subscription is still as it was stored, so that its stored selector decides.
        Topic news = lookup("java:/jms/topic/news", Topic.class);
        context.createProducer().send(news, "drizzle");
        context.createProducer().setProperty("urgent", true).send(news, END);
        assertThat(bodies(receiveToTheEnd(context.createDurableConsumer(news, "urgent news", "urgent = true", false))))
                .containsExactly("flood");
    }

    private void assertDelayedMessage() throws JMSException {
        Queue reminders = context.createQueue("reminders");
        container.clock().advance(Duration.ofMinutes(59));
        assertThat(drain(reminders)).isEmpty();

        container.clock().advance(Duration.ofMinutes(1));

        try (JMSConsumer consumer = context.createConsumer(reminders)) {
            Message reminder = consumer.receive(PATIENCE_MILLIS);
            assertThat(reminder).as("the delayed message").isNotNull();
            assertThat(reminder.getBody(String.class)).isEqualTo("an hour later");
            assertThat(reminder.getObjectProperty("attempt")).isEqualTo(2);
        }
        assertThat(drain(reminders)).isEmpty();
    }

    private void open(Path zip) throws IOException, NamingException {
        Path data = folder.resolve("data");
        try (FileSystem recorded = FileSystems.newFileSystem(zip);
                Stream<Path> files = Files.walk(recorded.getPath("/"))) {
            for (Path file : files.toList()) {
                Files.copy(file, data.resolve(file.toString().substring(1)));
            }
        }
        container = EmbeddedContainer.builder()
                .modules(Depot.with(Subscriber.class, folder))
                .property("beanpot.data-dir", data.toString())
                .property("beanpot.clock", "2030-01-01T09:00:00Z")
                .start();
        container.inject(this);
        context = lookup("java:comp/DefaultJMSConnectionFactory", ConnectionFactory.class)
                .createContext();
        context.setClientID("reader");
    }

    private <T> T lookup(String name, Class<T> type) throws NamingException {
        return type.cast(container.context().lookup(name));
    }

    /** A last message shows that nothing else is in the queue, without waiting for a time-out. */
    private List<Message> drain(Queue queue) throws JMSException {
        context.createProducer().setPriority(0).send(queue, END);
        return receiveToTheEnd(context.createConsumer(queue));
    }

    private static List<Message> receiveToTheEnd(JMSConsumer consumer) throws JMSException {
        List<Message> messages = new ArrayList<>();
        try (consumer) {
            while (true) {
                Message message = consumer.receive(PATIENCE_MILLIS);
                assertThat(message).as("the message after %s", messages).isNotNull();
                if (END.equals(message.getBody(Object.class))) {
                    return messages;
                }
                messages.add(message);
            }
        }
    }

    private static List<Object> bodies(List<Message> messages) throws JMSException {
        List<Object> bodies = new ArrayList<>();
        for (Message message : messages) {
            bodies.add(message.getBody(Object.class));
        }
        return bodies;
    }
}
