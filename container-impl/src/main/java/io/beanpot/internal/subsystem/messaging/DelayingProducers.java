package io.beanpot.internal.subsystem.messaging;

import jakarta.jms.JMSException;
import org.apache.activemq.ActiveMQQueueSender;
import org.apache.activemq.ActiveMQTopicPublisher;
import org.apache.activemq.command.ActiveMQDestination;
import org.jspecify.annotations.Nullable;

/** ActiveMQ's producers, with the delivery delay that they lack. Their session acts on it. */
final class DelayingProducers {
    private DelayingProducers() {}

    private static long checked(long delay) throws JMSException {
        if (delay < 0) {
            throw new JMSException("A delivery delay is 0 or more, not " + delay);
        }
        return delay;
    }

    /** Also serves as the producer for any kind of destination. */
    static final class Sender extends ActiveMQQueueSender {
        private long delay;

        Sender(EnlistingSession session, @Nullable ActiveMQDestination destination) throws JMSException {
            super(session, destination, session.owner().getSendTimeout());
        }

        @Override
        public void setDeliveryDelay(long millis) throws JMSException {
            delay = checked(millis);
        }

        @Override
        public long getDeliveryDelay() {
            return delay;
        }
    }

    static final class Publisher extends ActiveMQTopicPublisher {
        private long delay;

        Publisher(EnlistingSession session, @Nullable ActiveMQDestination destination) throws JMSException {
            super(session, destination, session.owner().getSendTimeout());
        }

        @Override
        public void setDeliveryDelay(long millis) throws JMSException {
            delay = checked(millis);
        }

        @Override
        public long getDeliveryDelay() {
            return delay;
        }
    }
}
