package io.beanpot.internal.subsystem.messaging;

import jakarta.jms.JMSException;
import jakarta.jms.Message;
import jakarta.jms.MessageConsumer;
import jakarta.jms.MessageProducer;
import jakarta.jms.Session;
import java.io.IOException;
import org.apache.activemq.MessageTransformer;
import org.apache.activemq.command.ActiveMQMessage;
import org.apache.activemq.util.JMSExceptionSupport;
import org.jspecify.annotations.Nullable;

/** ActiveMQ does not transmit {@code JMSDeliveryTime}. A delayed message has it in a property, up to its receiver. */
final class DeliveryTime implements MessageTransformer {
    static final String PROPERTY = "JMS_BeanpotDeliveryTime";

    @Override
    public @Nullable Message producerTransform(Session session, MessageProducer producer, Message message) {
        return null;
    }

    @Override
    public Message consumerTransform(Session session, MessageConsumer consumer, Message message) throws JMSException {
        if (message.getObjectProperty(PROPERTY) instanceof Long time) {
            message.setJMSDeliveryTime(time);
            remove((ActiveMQMessage) message, PROPERTY);
        } else {
            message.setJMSDeliveryTime(message.getJMSTimestamp());
        }
        return message;
    }

    static void remove(ActiveMQMessage message, String property) throws JMSException {
        try {
            message.removeProperty(property);
        } catch (IOException e) {
            throw JMSExceptionSupport.create(e);
        }
    }
}
