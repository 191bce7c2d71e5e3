package io.beanpot.internal.subsystem.messaging;

import jakarta.jms.JMSException;
import jakarta.jms.Message;
import jakarta.jms.MessageFormatException;
import jakarta.jms.MessageListener;
import jakarta.jms.Queue;
import jakarta.jms.QueueReceiver;
import java.util.List;
import org.apache.activemq.ActiveMQTopicSubscriber;
import org.apache.activemq.command.ActiveMQDestination;
import org.apache.activemq.command.ActiveMQMessage;
import org.apache.activemq.command.ActiveMQObjectMessage;
import org.apache.activemq.command.ConsumerControl;
import org.apache.activemq.command.ConsumerId;
import org.apache.activemq.command.MessageDispatch;
import org.jspecify.annotations.Nullable;

/**
 * A consumer of any kind, which receives in the current transaction.
 *
 * <p>The embedded broker hands over a message while it holds its own locks, and then takes this consumer's. To rule out a
 * deadlock, nothing is acknowledged while the consumer's lock is held.
 */
final class EnlistingConsumer extends ActiveMQTopicSubscriber implements QueueReceiver {
    private final EnlistingSession owner;

    /** What {@code receiveBody} has refused. It is not yet acknowledged, and is the next to be received. */
    private @Nullable Message refused;

    /** Why the message that was received last could not be handled. */
    volatile @Nullable Throwable lastFailure;

    EnlistingConsumer(
            EnlistingSession owner,
            ConsumerId id,
            ActiveMQDestination destination,
            @Nullable String name,
            @Nullable String selector,
            int prefetch,
            boolean noLocal)
            throws JMSException {
        super(owner, id, destination, name, selector, prefetch, 0, noLocal, false, false);
        this.owner = owner;
    }

    @Override
    public Queue getQueue() throws JMSException {
        checkClosed();
        return (Queue) getDestination();
    }

    @Override
    public @Nullable Message receive() throws JMSException {
        return next(super::receive);
    }

    /** On a connection that is stopped, ActiveMQ would wait for ever for the broker's answer. */
    @Override
    public @Nullable Message receive(long timeout) throws JMSException {
        checkClosed();
        long left = owner.owner().awaitStart(timeout);
        return timeout > 0 && left == 0 ? null : next(() -> super.receive(timeout > 0 ? left : timeout));
    }

    @Override
    public @Nullable Message receiveNoWait() throws JMSException {
        checkClosed();
        return owner.owner().isStarted() ? next(super::receiveNoWait) : null;
    }

    /** Messaging 3.1, 8.6: where the session acknowledges by itself, a message with the wrong body counts as never received. */
    <T> @Nullable T receiveBody(Class<T> type, JmsCalls.Call<Message> receive) throws JMSException {
        owner.followTransaction();
        boolean automatic = owner.isAutoAcknowledge() && !owner.getTransacted();
        owner.holdAcknowledgement(automatic);
        try {
            Message message = receive.call();
            if (message == null) {
                return null;
            }
            refused = automatic ? message : null;
            T body = message.getBody(type);
            if (body == null) {
                throw new MessageFormatException("The message " + message.getJMSMessageID() + " has no body");
            } else if (automatic) {
                refused = null;
                acknowledge();
            }
            return body;
        } finally {
            owner.holdAcknowledgement(false);
        }
    }

    @Override
    public void setMessageListener(@Nullable MessageListener listener) throws JMSException {
        if (listener != null) {
            owner.setSessionAsyncDispatch(true); // It would otherwise run on the sender's thread.
            // A consumer that only asks for messages would never be given one for its listener.
            if (info.getPrefetchSize() == 0) {
                info.setPrefetchSize(1);
                ConsumerControl control = new ConsumerControl();
                control.setConsumerId(getConsumerId());
                control.setDestination(info.getDestination());
                control.setPrefetch(1);
                owner.syncSendPacket(control);
            }
        }
        if (info.getPrefetchSize() > 0) {
            super.setMessageListener(listener);
        }
    }

    /** ActiveMQ would acknowledge a refused message now. */
    @Override
    public void dispose() throws JMSException {
        owner.holdAcknowledgement(refused != null);
        try {
            super.dispose();
        } finally {
            owner.holdAcknowledgement(false);
        }
    }

    /** This is where ActiveMQ gives up the messages that have had their last redelivery. */
    @Override
    public void rollback() throws JMSException {
        List<MessageDispatch> delivered;
        synchronized (deliveredMessages) {
            delivered = List.copyOf(deliveredMessages);
        }
        int limit = getRedeliveryPolicy().getMaximumRedeliveries();
        if (!delivered.isEmpty() && delivered.get(0).getMessage().getRedeliveryCounter() >= limit) {
            for (MessageDispatch dispatch : delivered) {
                ActiveMQMessage copy = (ActiveMQMessage) dispatch.getMessage().copy();
                if (copy instanceof ActiveMQObjectMessage object) {
                    object.setTrustAllPackages(owner.owner().isTrustAllPackages());
                    object.setTrustedPackages(owner.owner().getTrustedPackages());
                }
                owner.owner().services().history().addDeadLetter(copy, lastFailure);
            }
        }
        owner.acknowledgeAfter(super::rollback);
    }

    /** Dropping an expired message acknowledges it, so that is left to the thread that receives. */
    @Override
    public boolean isConsumerExpiryCheckEnabled() {
        // Not the owner: messages can arrive while the superclass's constructor runs.
        return super.isConsumerExpiryCheckEnabled()
                && (session.isSessionAsyncDispatch() || !Thread.holdsLock(unconsumedMessages.getMutex()));
    }

    private @Nullable Message next(JmsCalls.Call<Message> receive) throws JMSException {
        owner.followTransaction();
        Message message = refused;
        if (message == null) {
            message = receive.call();
            if (message != null) {
                owner.noteReceipt();
            }
            return message;
        }
        refused = null;
        if (owner.isAutoAcknowledge()) {
            acknowledge();
        }
        return message;
    }
}
