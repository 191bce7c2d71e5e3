package io.beanpot.internal.subsystem.messaging;

import io.beanpot.Task;
import io.beanpot.internal.core.work.WorkerPool;
import jakarta.jms.JMSException;
import jakarta.jms.MessageListener;
import jakarta.jms.Topic;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.activemq.ActiveMQPrefetchPolicy;

/** A message-driven bean's connection to its destination. */
final class Subscription implements AutoCloseable {
    private final ActivationSpec activation;
    private final Broker broker;
    private final Task<ReconnectingConnection, JMSException> connector;
    private volatile ReconnectingConnection connection;
    private volatile List<MessageReceiver> receivers = List.of();
    private volatile boolean running;

    /** @param clientId that of a durable subscription */
    Subscription(
            ActivationSpec activation,
            Optional<String> clientId,
            int concurrency,
            BrokerConnections connections,
            MessageListener bean,
            WorkerPool workers)
            throws JMSException {
        this.activation = activation;
        this.broker = connections.broker();
        this.connector = () -> new ReconnectingConnection(activation.bean().name(), connections, fresh -> {
            if (clientId.isPresent()) {
                fresh.setClientID(clientId.get());
            }
            fresh.setTransactional(activation.isTransacted());
            // The least there is: a busy receiver then keeps one further message from the idle ones.
            ActiveMQPrefetchPolicy prefetch = new ActiveMQPrefetchPolicy();
            prefetch.setQueuePrefetch(1);
            prefetch.setQueueBrowserPrefetch(1);
            fresh.setPrefetchPolicy(prefetch);
            fresh.start();
            List<MessageReceiver> made = new ArrayList<>();
            // Each consumer of a topic would get its own copy.
            for (int i = 0; i < (activation.destination() instanceof Topic ? 1 : concurrency); i++) {
                made.add(new MessageReceiver(activation, fresh, bean, workers, () -> running));
            }
            receivers = made;
            made.forEach(MessageReceiver::wake);
        });
        this.connection = connector.call();
    }

    void start() {
        running = true;
        receivers.forEach(MessageReceiver::wake);
    }

    /** Lets the deliveries under way finish, and begins no other. */
    void stop() {
        running = false;
    }

    /** Whether it is connected, and no message is with it or on its way to it. */
    boolean isClean() {
        return receivers.stream().noneMatch(MessageReceiver::holdsMessages)
                && undelivered().isEmpty();
    }

    /** Connects again after {@link #close()}. */
    void reconnect() throws JMSException {
        connection = connector.call();
    }

    List<String> backlog() {
        return running ? undelivered() : List.of();
    }

    private List<String> undelivered() {
        String messages = "messages for " + activation.bean() + " in " + activation.destination();
        Optional<EnlistingConnection> current = connection.get();
        if (current.isEmpty()) {
            return List.of(messages + ", as " + broker + " is out of reach");
        }
        try {
            return broker.hasBacklog(receivers.get(0).consumerInfo(), current.get()) ? List.of(messages) : List.of();
        } catch (JMSException e) {
            return List.of(messages + ", of which " + broker + " does not tell: " + e.getMessage());
        }
    }

    @Override
    public void close() throws JMSException {
        connection.close();
    }
}
