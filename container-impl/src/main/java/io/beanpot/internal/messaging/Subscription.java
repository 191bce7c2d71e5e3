package io.beanpot.internal.messaging;

import io.beanpot.internal.transaction.Transactions;
import io.beanpot.internal.work.Workers;
import jakarta.jms.JMSException;
import jakarta.jms.MessageListener;
import jakarta.jms.Topic;
import java.util.ArrayList;
import java.util.List;
import org.apache.activemq.ActiveMQPrefetchPolicy;

/** A message-driven bean's connection to its destination. */
final class Subscription {
    private final Activation activation;
    private final EnlistingConnection connection;
    private final List<Receiver> receivers = new ArrayList<>();
    private volatile boolean running;

    Subscription(
            Activation activation,
            int concurrency,
            BrokerConnections connections,
            MessageListener bean,
            Transactions transactions,
            Workers workers)
            throws JMSException {
        this.activation = activation;
        this.connection = connections.open(
                activation
                        .durableName()
                        .map(name ->
                                activation.clientId().orElse(activation.bean().name())),
                activation.isTransacted());
        // One at a time, so that a busy receiver keeps no message from an idle one.
        ActiveMQPrefetchPolicy prefetch = new ActiveMQPrefetchPolicy();
        prefetch.setQueuePrefetch(1);
        connection.setPrefetchPolicy(prefetch);
        // Each consumer of a topic would get its own copy.
        for (int i = 0; i < (activation.destination() instanceof Topic ? 1 : concurrency); i++) {
            receivers.add(new Receiver(activation, connection, bean, transactions, workers, () -> running));
        }
        connection.start();
    }

    void start() {
        running = true;
        receivers.forEach(Receiver::wake);
    }

    void stop() {
        running = false;
    }

    List<String> backlog(EmbeddedBroker broker) {
        long messages = running ? broker.backlogOf(receivers.get(0).consumerInfo()) : 0;
        return messages <= 0
                ? List.of()
                : List.of(messages + (messages == 1 ? " message" : " messages") + " for " + activation.bean() + " in "
                        + activation.destination());
    }
}
