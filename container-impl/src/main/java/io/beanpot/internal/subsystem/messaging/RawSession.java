package io.beanpot.internal.subsystem.messaging;

import jakarta.jms.JMSException;
import jakarta.jms.Session;
import org.apache.activemq.ActiveMQDispatcher;
import org.apache.activemq.ActiveMQSession;
import org.apache.activemq.command.ActiveMQMessage;
import org.apache.activemq.command.ActiveMQQueue;
import org.apache.activemq.command.ConsumerInfo;
import org.apache.activemq.command.MessageAck;
import org.apache.activemq.command.MessageDispatch;
import org.apache.activemq.command.MessageId;
import org.apache.activemq.command.ProducerId;
import org.apache.activemq.command.ProducerInfo;
import org.apache.activemq.command.SessionId;

/** A transacted session below the level of JMS, where a message can be sent on with its id, and acknowledged out of turn. */
final class RawSession extends ActiveMQSession {
    private final ProducerId producer;
    private long sent;

    RawSession(EnlistingConnection connection, SessionId id) throws JMSException {
        super(connection, id, Session.SESSION_TRANSACTED, false, false);
        this.producer = getNextProducerId();
        syncSendPacket(new ProducerInfo(producer));
    }

    /** Takes all messages of a queue, now and later, and acknowledges none. */
    void takeAll(ActiveMQQueue queue, ActiveMQDispatcher receiver) throws JMSException {
        ConsumerInfo consumer = new ConsumerInfo(getNextConsumerId());
        consumer.setDestination(queue);
        consumer.setPrefetchSize(Integer.MAX_VALUE / 2);
        connection.addDispatcher(consumer.getConsumerId(), receiver);
        syncSendPacket(consumer);
    }

    /** Sends a copy of a message to its destination. To the application it has the same id, and to the broker a new one. */
    void sendAgain(ActiveMQMessage copy) throws JMSException {
        doStartTransaction();
        MessageId id = new MessageId(producer, ++sent);
        id.setTextView(copy.getJMSMessageID());
        copy.setMessageId(id);
        copy.setProducerId(producer);
        copy.setTransactionId(getTransactionContext().getTransactionId());

        copy.setBrokerPath(null);
        copy.onSend();
        syncSendPacket(copy);
    }

    void acknowledge(MessageDispatch dispatch) throws JMSException {
        doStartTransaction();
        MessageAck ack = new MessageAck(dispatch, MessageAck.INDIVIDUAL_ACK_TYPE, 1);
        ack.setTransactionId(getTransactionContext().getTransactionId());
        syncSendPacket(ack);
    }

    void giveUp(MessageDispatch dispatch, Throwable cause) throws JMSException {
        MessageAck ack = new MessageAck(dispatch, MessageAck.POISON_ACK_TYPE, 1);
        ack.setFirstMessageId(dispatch.getMessage().getMessageId());
        ack.setPoisonCause(cause);
        syncSendPacket(ack);
    }
}
