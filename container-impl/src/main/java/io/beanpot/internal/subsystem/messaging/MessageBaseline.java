package io.beanpot.internal.subsystem.messaging;

import jakarta.jms.JMSException;
import jakarta.jms.Topic;
import java.time.Duration;
import java.time.Instant;
import org.apache.activemq.command.ActiveMQMessage;
import org.apache.activemq.command.SubscriptionInfo;

/** The messages and durable subscriptions of a running application, to which a reset returns. */
record MessageBaseline(Instant takenAt, Runnable historyRestorer, Broker.Content content) {

    /** Fills a purged broker. The clock has not gone back, so a delayed message gets the delay that it had left. */
    void restoreIn(BrokerConnections connections, DelayedMessages delays, Instant now) throws JMSException {
        for (SubscriptionInfo durable : content.subscriptions()) {
            try (EnlistingConnection connection = connections.open()) {
                connection.setClientID(durable.getClientId());
                connection
                        .createPlainSession()
                        .createDurableSubscriber(
                                (Topic) durable.getDestination(),
                                durable.getSubscriptionName(),
                                durable.getSelector(),
                                durable.isNoLocal());
            }
        }
        if (!content.messages().isEmpty()) {
            try (EnlistingConnection connection = connections.open()) {
                RawSession session = connection.createRawSession();
                for (ActiveMQMessage kept : content.messages()) {
                    ActiveMQMessage copy = (ActiveMQMessage) kept.copy();
                    if (copy.getDestination().equals(DelayedMessages.HOLDING_QUEUE)) {
                        delays.expectAgain(copy, Duration.between(takenAt, now));
                    }
                    session.sendAgain(copy);
                }
                session.commit();
            }
        }
    }
}
