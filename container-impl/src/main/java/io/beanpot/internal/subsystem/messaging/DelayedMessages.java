package io.beanpot.internal.subsystem.messaging;

import io.beanpot.internal.core.time.Scheduler;
import io.beanpot.internal.core.work.WorkTracker;
import io.beanpot.internal.support.lang.Lazy;
import jakarta.jms.JMSException;
import jakarta.jms.Message;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.apache.activemq.command.ActiveMQDestination;
import org.apache.activemq.command.ActiveMQMessage;
import org.apache.activemq.command.ActiveMQQueue;
import org.apache.activemq.command.MessageDispatch;

/**
 * Delivery delay on the container's clock. A delayed message is sent to a queue of its own, as transactionally and as
 * durably as any other. The container takes it from there without acknowledging it, and when it is due acknowledges it and
 * sends it on in one transaction. If the container ends first, the next one finds it.
 */
final class DelayedMessages implements AutoCloseable {
    static final ActiveMQQueue HOLDING_QUEUE = new ActiveMQQueue("Beanpot.Delayed");

    private static final System.Logger LOG = System.getLogger(DelayedMessages.class.getName());
    private static final String DESTINATION = "JMS_BeanpotDestination";
    private static final String TICKET = "JMS_BeanpotTicket";

    /** How long a message is waited for after its commit. On a shared broker, another container may get it. */
    private static final Duration PATIENCE = Duration.ofSeconds(5);

    private final Scheduler scheduler;
    private final Lazy<ReconnectingConnection> connection;

    /** The tickets of the messages that are sent and have no alarm yet, with the time of their commit. */
    private final Map<String, OptionalLong> expected = new ConcurrentHashMap<>();

    /** The alarm of each waiting message, by its ticket. */
    private final Map<String, Scheduler.Alarm> alarms = new ConcurrentHashMap<>();

    /** A message on its way to the holding queue. */
    final class DelayedSend {
        private final ActiveMQMessage message;
        private final ActiveMQDestination destination;
        private final String ticket = UUID.randomUUID().toString();

        private DelayedSend(ActiveMQMessage message, ActiveMQDestination destination, long delay) throws JMSException {
            this.message = message;
            this.destination = destination;
            long now = scheduler.instant().toEpochMilli();
            message.setReadOnlyProperties(false);
            message.setLongProperty(DeliveryTime.PROPERTY, now + Math.min(delay, Long.MAX_VALUE - now));
            message.setStringProperty(DESTINATION, destination.getQualifiedName());
            message.setStringProperty(TICKET, ticket);
            expected.put(ticket, OptionalLong.empty());
        }

        Message message() {
            return message;
        }

        /** Gives the sender's own message the headers that a send sets. */
        void copyHeadersTo(Message original) throws JMSException {
            original.setJMSDestination(destination);
            original.setJMSDeliveryTime(message.getLongProperty(DeliveryTime.PROPERTY));
            original.setJMSMessageID(message.getJMSMessageID());
            original.setJMSTimestamp(message.getJMSTimestamp());
            original.setJMSExpiration(message.getJMSExpiration());
            original.setJMSPriority(message.getJMSPriority());
            original.setJMSDeliveryMode(message.getJMSDeliveryMode());
        }

        void settled(boolean committed) {
            expected.computeIfPresent(ticket, (key, waiting) -> committed ? OptionalLong.of(System.nanoTime()) : null);
        }
    }

    DelayedMessages(Supplier<BrokerConnections> connections, Scheduler scheduler, WorkTracker tracker) {
        this.scheduler = scheduler;
        this.connection = new Lazy<>(() ->
                JmsCalls.get(() -> new ReconnectingConnection("Delivery delay", connections.get(), this::setAlarms)));
        tracker.addProbe(this::pending);
    }

    /** Takes up the messages that are waiting already. */
    void start() {
        connection.get();
    }

    DelayedSend wrap(ActiveMQMessage copy, ActiveMQDestination destination, long delay) throws JMSException {
        start();
        return new DelayedSend(copy, destination, delay);
    }

    /** Prepares for a message that is about to be put back into the holding queue, due so much later than it was. */
    void expectAgain(ActiveMQMessage message, Duration later) throws JMSException {
        start();
        long due = message.getLongProperty(DeliveryTime.PROPERTY);
        message.setReadOnlyProperties(false);
        message.setLongProperty(DeliveryTime.PROPERTY, due + Math.min(later.toMillis(), Long.MAX_VALUE - due));
        expected.put(message.getStringProperty(TICKET), OptionalLong.of(System.nanoTime()));
    }

    /** Lets go of the waiting messages. The next delay connects again. */
    @Override
    public void close() throws JMSException {
        expected.clear();
        Optional<ReconnectingConnection> kept = connection.take();
        if (kept.isPresent()) {
            kept.get().close();
        }
        alarms.values().forEach(Scheduler.Alarm::cancel);
        alarms.clear();
    }

    private List<String> pending() {
        expected.values()
                .removeIf(commit -> commit.isPresent() && System.nanoTime() - commit.getAsLong() > PATIENCE.toNanos());
        return expected.values().stream()
                .filter(OptionalLong::isPresent)
                .map(commit -> "a message with a delivery delay")
                .toList();
    }

    private void setAlarms(EnlistingConnection fresh) throws JMSException {
        RawSession session = fresh.createRawSession();
        session.takeAll(
                HOLDING_QUEUE,
                dispatch -> JmsCalls.run(() -> {
                    ActiveMQMessage message =
                            (ActiveMQMessage) dispatch.getMessage().copy();
                    String ticket = message.getStringProperty(TICKET);
                    Instant due = Instant.ofEpochMilli(message.getLongProperty(DeliveryTime.PROPERTY));
                    String description = "a delayed message for " + message.getStringProperty(DESTINATION);
                    // In one step, as the alarm may go off at once.
                    alarms.compute(
                            ticket,
                            (key, lost) -> scheduler.schedule(due, description, () -> {
                                alarms.remove(ticket);
                                JmsCalls.run(() -> release(message, dispatch, session));
                            }));
                    expected.remove(ticket);
                }));
    }

    private static void release(ActiveMQMessage message, MessageDispatch dispatch, RawSession session)
            throws JMSException {
        synchronized (session) {
            if (session.isClosed()) {
                return; // Its connection was lost, and the broker hands the message out again.
            }
            try {
                message.setDestination(ActiveMQDestination.createDestination(
                        message.getStringProperty(DESTINATION), ActiveMQDestination.QUEUE_TYPE));
                message.setRedeliveryCounter(0);
                DeliveryTime.remove(message, DESTINATION);
                DeliveryTime.remove(message, TICKET);
                session.sendAgain(message);
                session.acknowledge(dispatch);
            } catch (JMSException e) {
                session.rollback();
                session.giveUp(dispatch, e);
                LOG.log(
                        System.Logger.Level.WARNING,
                        "A delayed message cannot be delivered, and goes to the dead-letter queue",
                        e);
                return;
            }
            session.commit();
        }
    }
}
