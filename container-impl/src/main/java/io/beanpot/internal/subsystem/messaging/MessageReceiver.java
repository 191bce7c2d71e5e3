package io.beanpot.internal.subsystem.messaging;

import static java.util.Objects.requireNonNull;

import io.beanpot.ContainerException;
import io.beanpot.Trace;
import io.beanpot.internal.core.monitor.Monitor;
import io.beanpot.internal.core.monitor.Span;
import io.beanpot.internal.core.transaction.CommitFailure;
import io.beanpot.internal.core.transaction.Transactions;
import io.beanpot.internal.core.work.WorkerPool;
import jakarta.ejb.EJBException;
import jakarta.jms.JMSException;
import jakarta.jms.Message;
import jakarta.jms.MessageListener;
import jakarta.jms.Session;
import jakarta.jms.Topic;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import org.apache.activemq.command.ActiveMQDestination;
import org.apache.activemq.command.ConsumerInfo;

/**
 * Takes messages to a message-driven bean, one after the other. It uses a thread, and begins a transaction, only when a
 * message is there. A delivery that fails is rolled back, and the broker then repeats it or gives the message up.
 */
final class MessageReceiver {
    private static final System.Logger LOG = System.getLogger(MessageReceiver.class.getName());

    private final ActivationSpec activation;
    private final MessageListener bean;
    private final Transactions transactions;
    private final WorkerPool workers;
    private final BooleanSupplier running;
    private final Session session;
    private final Monitor monitor;
    private final EnlistingConsumer consumer;
    private final AtomicBoolean awake = new AtomicBoolean();

    MessageReceiver(
            ActivationSpec activation,
            EnlistingConnection connection,
            MessageListener bean,
            WorkerPool workers,
            BooleanSupplier running)
            throws JMSException {
        this.activation = activation;
        this.bean = bean;
        this.transactions = connection.services().transactions();
        this.workers = workers;
        this.running = running;
        this.session = connection.createSession(!activation.isTransacted(), Session.AUTO_ACKNOWLEDGE);
        String selector = activation.selector().orElse(null);
        this.monitor = connection.services().monitor();
        this.consumer = (EnlistingConsumer)
                (activation.durableName().isPresent()
                        ? session.createDurableSubscriber(
                                (Topic) activation.destination(),
                                activation.durableName().get(),
                                selector,
                                false)
                        : session.createConsumer(activation.destination(), selector));
        consumer.setAvailableListener(source -> wake());
    }

    @Override
    public String toString() {
        return "delivery to " + activation.bean();
    }

    ConsumerInfo consumerInfo() {
        ConsumerInfo info = new ConsumerInfo(consumer.getConsumerId());
        info.setDestination((ActiveMQDestination) activation.destination());
        info.setSelector(activation.selector().orElse(null));
        return info;
    }

    void wake() {
        if (hasWork() && awake.compareAndSet(false, true)) {
            workers.execute("a delivery to " + activation.bean(), this::drain);
        }
    }

    boolean holdsMessages() {
        return consumer.getMessageSize() > 0;
    }

    private boolean hasWork() {
        return running.getAsBoolean() && holdsMessages();
    }

    private void drain() {
        try {
            while (hasWork()) {
                Span span = monitor.tracer().begin(Trace.Kind.DELIVERY, this);
                try {
                    if (activation.isTransacted()) {
                        deliverInTransaction(span);
                    } else if (deliver(span)) {
                        session.commit();
                    } else {
                        session.rollback();
                    }
                } finally {
                    span.end();
                }
            }
        } catch (JMSException e) {
            throw new ContainerException(activation.bean() + " cannot receive from " + activation.destination(), e);
        } finally {
            awake.set(false);
        }
        wake();
    }

    private void deliverInTransaction(Span span) throws JMSException {
        try {
            transactions.inNew(() -> {
                boolean delivered = deliver(span);
                if (!delivered) {
                    transactions.setRollbackOnly();
                }
                return delivered;
            });
        } catch (CommitFailure e) {
            String outcome = e.isRolledBack() ? " did not commit" : " may or may not have committed";
            LOG.log(System.Logger.Level.WARNING, "A delivery to " + activation.bean() + outcome, e);
        }
    }

    /** Whether the bean is done with the message. */
    private boolean deliver(Span span) throws JMSException {
        Message message = consumer.receiveNoWait();
        consumer.lastFailure = null;
        try {
            if (message != null) {
                monitor.tracer().attribute(span, String.valueOf(message.getJMSMessageID()));
                span.succeed(message.getJMSRedelivered() ? "redelivered" : "");
                bean.onMessage(message);
            }
            return true;
        } catch (EJBException e) {
            int attempt = requireNonNull(message).getIntProperty("JMSXDeliveryCount");
            consumer.lastFailure = e;
            span.fail("attempt " + attempt + " failed");
            // Only the first with its stack trace, or one bad message would fill a screen seven times.
            LOG.log(
                    System.Logger.Level.WARNING,
                    "Delivery " + attempt + " of " + message.getJMSMessageID() + " failed: " + e.getMessage(),
                    attempt == 1 ? e : null);
            return false;
        } catch (RuntimeException applicationException) {
            // The container has marked the transaction if the exception asks for that (Enterprise Beans 4.0, 9.3.4).
            LOG.log(
                    System.Logger.Level.WARNING,
                    activation.bean() + " threw an application exception, which no client receives",
                    applicationException);
            if (transactions.isDoomed()) {
                consumer.lastFailure = applicationException;
            } else {
                monitor.unseenFailures().report("a " + this, applicationException);
            }
            return true;
        }
    }
}
