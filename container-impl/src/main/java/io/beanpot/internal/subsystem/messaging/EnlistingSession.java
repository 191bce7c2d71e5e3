package io.beanpot.internal.subsystem.messaging;

import io.beanpot.Action;
import io.beanpot.Trace;
import io.beanpot.internal.core.monitor.Span;
import io.beanpot.internal.core.monitor.Tracer;
import jakarta.jms.Destination;
import jakarta.jms.InvalidDestinationException;
import jakarta.jms.JMSException;
import jakarta.jms.Message;
import jakarta.jms.MessageConsumer;
import jakarta.jms.MessageListener;
import jakarta.jms.MessageProducer;
import jakarta.jms.Queue;
import jakarta.jms.QueueBrowser;
import jakarta.jms.QueueReceiver;
import jakarta.jms.QueueSender;
import jakarta.jms.Session;
import jakarta.jms.Topic;
import jakarta.jms.TopicPublisher;
import jakarta.jms.TopicSubscriber;
import jakarta.transaction.RollbackException;
import jakarta.transaction.SystemException;
import jakarta.transaction.Transaction;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import javax.transaction.xa.XAResource;
import org.apache.activemq.ActiveMQMessageProducer;
import org.apache.activemq.ActiveMQMessageTransformation;
import org.apache.activemq.ActiveMQPrefetchPolicy;
import org.apache.activemq.ActiveMQSession;
import org.apache.activemq.AsyncCallback;
import org.apache.activemq.TransactionContext;
import org.apache.activemq.command.ActiveMQDestination;
import org.apache.activemq.command.ActiveMQMessage;
import org.apache.activemq.command.MessageAck;
import org.apache.activemq.command.SessionId;
import org.apache.activemq.usage.MemoryUsage;
import org.jspecify.annotations.Nullable;

/** A session that joins the current transaction each time that it sends or receives, and acknowledges by itself outside one. */
final class EnlistingSession extends ActiveMQSession {
    private final EnlistingConnection owner;
    private final SessionServices services;
    private final boolean joins;
    private final XAResource participant;
    private @Nullable Transaction enlistedIn;
    private @Nullable Transaction receivedIn;
    private @Nullable Session browsing;

    /** Kept here, as ActiveMQ drops its own reference when another thread closes the session in the middle of a send. */
    private final TransactionContext ownContext = getTransactionContext();

    private boolean acknowledgementHeld;
    private final ThreadLocal<@Nullable List<MessageAck>> postponed = new ThreadLocal<>();

    EnlistingSession(EnlistingConnection owner, SessionId id, int acknowledgeMode, boolean joins) throws JMSException {
        super(owner, id, acknowledgeMode, false, false);
        this.owner = owner;
        this.services = owner.services();
        this.joins = joins;
        this.participant = services.transactions().participant(ownContext, owner.broker(), owner::abandon);
    }

    @Override
    public MessageProducer createProducer(@Nullable Destination destination) throws JMSException {
        checkClosed();
        return new DelayingProducers.Sender(this, ActiveMQMessageTransformation.transformDestination(destination));
    }

    @Override
    public QueueSender createSender(@Nullable Queue queue) throws JMSException {
        return (QueueSender) createProducer(queue);
    }

    @Override
    public TopicPublisher createPublisher(@Nullable Topic topic) throws JMSException {
        checkClosed();
        return new DelayingProducers.Publisher(this, ActiveMQMessageTransformation.transformDestination(topic));
    }

    @Override
    public MessageConsumer createConsumer(
            Destination destination, @Nullable String selector, boolean noLocal, @Nullable MessageListener listener)
            throws JMSException {
        ActiveMQPrefetchPolicy prefetch = owner.getPrefetchPolicy();
        MessageConsumer consumer = consumer(
                destination,
                null,
                selector,
                destination instanceof Topic ? prefetch.getTopicPrefetch() : prefetch.getQueuePrefetch(),
                noLocal);
        if (listener != null) {
            consumer.setMessageListener(listener);
        }
        return consumer;
    }

    @Override
    public QueueReceiver createReceiver(Queue queue, @Nullable String selector) throws JMSException {
        return (QueueReceiver) createConsumer(queue, selector);
    }

    @Override
    public TopicSubscriber createSubscriber(Topic topic, @Nullable String selector, boolean noLocal)
            throws JMSException {
        return (TopicSubscriber) createConsumer(topic, selector, noLocal);
    }

    @Override
    public TopicSubscriber createDurableSubscriber(Topic topic, String name, @Nullable String selector, boolean noLocal)
            throws JMSException {
        owner.checkClientIDWasManuallySpecified();
        return consumer(topic, name, selector, owner.getPrefetchPolicy().getDurableTopicPrefetch(), noLocal);
    }

    @Override
    public MessageConsumer createSharedConsumer(Topic topic, String name) throws JMSException {
        return createSharedConsumer(topic, name, null);
    }

    @Override
    public MessageConsumer createSharedConsumer(Topic topic, String name, @Nullable String selector)
            throws JMSException {
        throw unsupported("createSharedConsumer");
    }

    @Override
    public MessageConsumer createSharedDurableConsumer(Topic topic, String name) throws JMSException {
        return createSharedDurableConsumer(topic, name, null);
    }

    @Override
    public MessageConsumer createSharedDurableConsumer(Topic topic, String name, @Nullable String selector)
            throws JMSException {
        throw unsupported("createSharedDurableConsumer");
    }

    /** ActiveMQ commits a transacted session when one of its browsers ends. */
    @Override
    public QueueBrowser createBrowser(Queue queue, @Nullable String selector) throws JMSException {
        if (!isTransacted() || joins) {
            return super.createBrowser(queue, selector);
        } else if (browsing == null) {
            browsing = owner.createPlainSession();
        }
        return browsing.createBrowser(queue, selector);
    }

    @Override
    public void close() throws JMSException {
        Session companion = browsing;
        try (companion) {
            super.close();
        }
    }

    @Override
    public boolean isAutoAcknowledge() {
        return super.isAutoAcknowledge() && !acknowledgementHeld;
    }

    @Override
    public boolean isClientAcknowledge() {
        return super.isClientAcknowledge() || acknowledgementHeld;
    }

    @Override
    public synchronized void dispose() throws JMSException {
        super.dispose();
        // Not the field: a closing connection may dispose of a session whose constructor has not got that far.
        ((EnlistingConnection) connection).forget(this);
    }

    /** ActiveMQ calls this before each send, and before it acknowledges in a transaction. */
    @Override
    protected void doStartTransaction() throws JMSException {
        if (joins) {
            followTransaction();
        } else {
            super.doStartTransaction();
        }
    }

    @Override
    protected void send(
            ActiveMQMessageProducer producer,
            ActiveMQDestination destination,
            Message message,
            int deliveryMode,
            int priority,
            long timeToLive,
            boolean disableId,
            boolean disableTimestamp,
            @Nullable MemoryUsage window,
            int timeout,
            @Nullable AsyncCallback callback)
            throws JMSException {
        long delay = producer.getDeliveryDelay();
        DelayedMessages.DelayedSend delayed =
                delay == 0 ? null : services.delays().wrap(copyOf(message), destination, delay);
        super.send(
                producer,
                delayed == null ? destination : DelayedMessages.HOLDING_QUEUE,
                delayed == null ? message : delayed.message(),
                deliveryMode,
                priority,
                timeToLive,
                disableId,
                disableTimestamp,
                window,
                timeout,
                callback);
        if (delayed != null) {
            delayed.copyHeadersTo(message);
            whenSettled(delayed::settled);
        }
        if (services.monitor().tracer().isOn()) {
            trace(message, destination, delay);
        }
        if (services.history().isKept()) {
            ActiveMQMessage copy = copyOf(message);
            whenSettled(committed -> {
                if (committed) {
                    services.history().addSent(copy);
                }
            });
        }
    }

    @Override
    protected void sendAck(MessageAck acknowledgement, boolean lazy) throws JMSException {
        List<MessageAck> later = postponed.get();
        if (later == null) {
            super.sendAck(acknowledgement, lazy);
        } else {
            later.add(acknowledgement);
        }
    }

    /** Runs an action, and only then sends the acknowledgements that it has made. */
    void acknowledgeAfter(Action<JMSException> action) throws JMSException {
        List<MessageAck> later = new ArrayList<>();
        postponed.set(later);
        try {
            action.run();
        } finally {
            postponed.remove();
        }
        for (MessageAck acknowledgement : later) {
            super.sendAck(acknowledgement, true);
        }
    }

    /** Lets a consumer look at a message before a session that acknowledges by itself does so. */
    void holdAcknowledgement(boolean held) {
        acknowledgementHeld = held;
    }

    EnlistingConnection owner() {
        return owner;
    }

    XAResource participant() {
        return participant;
    }

    void noteReceipt() {
        receivedIn = enlistedIn;
    }

    void followTransaction() throws JMSException {
        Transaction current = joins ? services.transactions().current() : null;
        // After a time-out the transaction is still the thread's, but has let go of the session.
        if (Objects.equals(current, enlistedIn) && (current == null || ownContext.isInTransaction())) {
            return;
        }
        try {
            if (enlistedIn != null && ownContext.isInTransaction()) {
                if (enlistedIn.equals(receivedIn)) {
                    // ActiveMQ has one list of a session's receipts, so it would settle them with the wrong
                    // transaction.
                    throw new jakarta.jms.IllegalStateException(
                            "This messaging session has received a message in a transaction that is now suspended. Use another session until that one ends.");
                }
                enlistedIn.delistResource(participant, XAResource.TMSUSPEND);
            }
            enlistedIn = null;
            if (current != null) {
                if (!current.enlistResource(participant)) {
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

    private EnlistingConsumer consumer(
            @Nullable Destination destination,
            @Nullable String name,
            @Nullable String selector,
            int prefetch,
            boolean noLocal)
            throws JMSException {
        checkClosed();
        if (destination == null) {
            throw new InvalidDestinationException("A consumer needs a destination");
        }
        return new EnlistingConsumer(
                this,
                getNextConsumerId(),
                ActiveMQMessageTransformation.transformDestination(destination),
                name,
                selector,
                prefetch,
                noLocal);
    }

    private void trace(Message sent, ActiveMQDestination destination, long delay) throws JMSException {
        Tracer tracer = services.monitor().tracer();
        Span span = tracer.begin(
                Trace.Kind.SEND, "send to " + destination + (delay == 0 ? "" : ", delayed by " + delay + " ms"));
        span.end();
        tracer.label(span, String.valueOf(sent.getJMSMessageID()));
        whenSettled(committed -> {
            if (!committed) {
                span.fail("rolled back");
            }
        });
    }

    private ActiveMQMessage copyOf(Message message) throws JMSException {
        return (ActiveMQMessage)
                ActiveMQMessageTransformation.transformMessage(message, owner).copy();
    }

    /** Tells an action whether what was just sent has been committed. */
    private void whenSettled(Consumer<Boolean> action) {
        if (enlistedIn != null) {
            services.transactions().completions().after(action);
        } else if (ownContext.isInLocalTransaction()) {
            ownContext.addSynchronization(new org.apache.activemq.transaction.Synchronization() {
                @Override
                public void afterCommit() {
                    action.accept(true);
                }

                @Override
                public void afterRollback() {
                    action.accept(false);
                }
            });
        } else {
            action.accept(true);
        }
    }

    private static JMSException unsupported(String method) {
        return new JMSException(method
                + " is not supported: ActiveMQ Classic has no shared subscriptions. Let the consumers share a queue.");
    }
}
