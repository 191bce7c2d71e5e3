package io.beanpot.internal.messaging;

import io.beanpot.internal.transaction.Transactions;
import jakarta.jms.Destination;
import jakarta.jms.InvalidDestinationException;
import jakarta.jms.JMSException;
import jakarta.jms.Message;
import jakarta.jms.MessageConsumer;
import jakarta.jms.MessageListener;
import jakarta.jms.Topic;
import jakarta.jms.TopicSubscriber;
import jakarta.transaction.RollbackException;
import jakarta.transaction.Status;
import jakarta.transaction.SystemException;
import jakarta.transaction.Transaction;
import java.util.Objects;
import javax.transaction.xa.XAResource;
import org.apache.activemq.ActiveMQMessageTransformation;
import org.apache.activemq.ActiveMQSession;
import org.apache.activemq.ActiveMQTopicSubscriber;
import org.apache.activemq.command.ConsumerControl;
import org.apache.activemq.command.SessionId;
import org.jspecify.annotations.Nullable;

/** A session that joins the current transaction each time that it sends or receives, and acknowledges by itself outside one. */
final class EnlistingSession extends ActiveMQSession {
    private final EnlistingConnection owner;
    private final Transactions transactions;
    private @Nullable Transaction enlistedIn;

    EnlistingSession(EnlistingConnection owner, SessionId id, int acknowledgeMode, Transactions transactions)
            throws JMSException {
        super(owner, id, acknowledgeMode, owner.isDispatchAsync(), owner.isAlwaysSessionAsync());
        this.owner = owner;
        this.transactions = transactions;
    }

    /** ActiveMQ calls this before each send, and before it acknowledges in a transaction. */
    @Override
    protected void doStartTransaction() throws JMSException {
        followTransaction();
    }

    @Override
    public MessageConsumer createConsumer(
            Destination destination, @Nullable String selector, boolean noLocal, @Nullable MessageListener listener)
            throws JMSException {
        if (destination == null) {
            throw new InvalidDestinationException("A consumer needs a destination");
        }
        int prefetch = destination instanceof Topic
                ? owner.getPrefetchPolicy().getTopicPrefetch()
                : owner.getPrefetchPolicy().getQueuePrefetch();
        return new EnlistingConsumer(destination, null, selector, prefetch, noLocal, listener);
    }

    @Override
    public TopicSubscriber createDurableSubscriber(Topic topic, String name, @Nullable String selector, boolean noLocal)
            throws JMSException {
        owner.checkClientIDWasManuallySpecified();
        return new EnlistingConsumer(
                topic, name, selector, owner.getPrefetchPolicy().getDurableTopicPrefetch(), noLocal, null);
    }

    private void followTransaction() throws JMSException {
        Transaction current = transactions.current();
        boolean associated = getTransactionContext().isInXATransaction();
        if (associated ? Objects.equals(current, enlistedIn) : current == null) {
            return;
        }
        try {
            if (enlistedIn != null && enlistedIn.getStatus() == Status.STATUS_ACTIVE) {
                enlistedIn.delistResource(getTransactionContext(), XAResource.TMSUSPEND);
            }
            enlistedIn = null;
            if (current != null) {
                if (!current.enlistResource(getTransactionContext())) {
                    throw new jakarta.jms.IllegalStateException("The transaction refuses the messaging session");
                }
                enlistedIn = current;
                owner.joined(current);
            }
        } catch (RollbackException | SystemException | IllegalStateException e) {
            throw (JMSException) new jakarta.jms.IllegalStateException(
                            "The messaging session cannot join the transaction: " + e.getMessage())
                    .initCause(e);
        }
    }

    private final class EnlistingConsumer extends ActiveMQTopicSubscriber {
        EnlistingConsumer(
                Destination destination,
                @Nullable String name,
                @Nullable String selector,
                int prefetch,
                boolean noLocal,
                @Nullable MessageListener listener)
                throws JMSException {
            super(
                    EnlistingSession.this,
                    getNextConsumerId(),
                    ActiveMQMessageTransformation.transformDestination(destination),
                    name,
                    selector,
                    prefetch,
                    0,
                    noLocal,
                    false,
                    isAsyncDispatch());
            if (listener != null) {
                setMessageListener(listener);
            }
        }

        @Override
        public @Nullable Message receive() throws JMSException {
            followTransaction();
            return super.receive();
        }

        @Override
        public @Nullable Message receive(long timeout) throws JMSException {
            followTransaction();
            return super.receive(timeout);
        }

        @Override
        public @Nullable Message receiveNoWait() throws JMSException {
            followTransaction();
            return super.receiveNoWait();
        }

        /** A consumer that only asks for messages would never be given one for its listener. */
        @Override
        public void setMessageListener(@Nullable MessageListener listener) throws JMSException {
            if (listener != null && info.getPrefetchSize() == 0) {
                info.setPrefetchSize(1);
                ConsumerControl control = new ConsumerControl();
                control.setConsumerId(getConsumerId());
                control.setDestination(info.getDestination());
                control.setPrefetch(1);
                syncSendPacket(control);
            }
            super.setMessageListener(listener);
        }
    }
}
