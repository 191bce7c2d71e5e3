package io.beanpot.internal.subsystem.messaging;

import io.beanpot.internal.support.problem.Causes;
import io.beanpot.internal.support.problem.Secrets;
import jakarta.jms.JMSException;
import java.io.IOException;
import java.util.List;
import org.apache.activemq.ActiveMQConnectionFactory;
import org.apache.activemq.command.ActiveMQMessage;
import org.apache.activemq.command.ConsumerInfo;
import org.apache.activemq.command.SubscriptionInfo;

/** The broker that a container's connections go to. Messages name it by its {@code toString}. */
sealed interface Broker extends AutoCloseable permits EmbeddedBroker, RemoteBroker {

    /** What {@link #purge()} would drop: the queues' messages, and the subscriptions without theirs. */
    record Content(List<ActiveMQMessage> messages, List<SubscriptionInfo> subscriptions) {
        static final Content NONE = new Content(List.of(), List.of());
    }

    /** Sets where a factory connects, as whom, and whose objects it reads. */
    void configure(ActiveMQConnectionFactory factory);

    /** Whether a consumer has messages that are on their way to it, or with it and not yet acknowledged. */
    boolean hasBacklog(ConsumerInfo consumer, EnlistingConnection connection) throws JMSException;

    /** Drops every message, and each durable subscription that has no consumer. */
    void purge() throws Exception;

    Content content();

    /** Whether its messages outlive this JVM. */
    boolean isDurable();

    Secrets secrets();

    @Override
    void close() throws IOException;

    /** Names the broker in a failure to reach it, without its password. */
    default JMSException unreachable(JMSException failure) {
        return (JMSException) new JMSException(
                        "No connection to " + this + ": " + secrets().hide(String.valueOf(Causes.root(failure))))
                .initCause(secrets().safeCause(failure));
    }
}
