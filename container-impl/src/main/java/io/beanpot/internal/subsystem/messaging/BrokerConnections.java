package io.beanpot.internal.subsystem.messaging;

import io.beanpot.internal.core.monitor.LeakDetector;
import io.beanpot.internal.core.transaction.Recoverable;
import io.beanpot.internal.support.lang.Teardown;
import jakarta.jms.JMSException;
import java.util.Set;
import java.util.concurrent.BlockingDeque;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingDeque;
import org.apache.activemq.ActiveMQConnection;
import org.apache.activemq.ActiveMQConnectionFactory;
import org.apache.activemq.TransactionContext;
import org.apache.activemq.management.JMSStatsImpl;
import org.apache.activemq.transport.Transport;

/** Opens connections to the broker, keeps the ones that can be used again, and in the end closes all. */
@SuppressWarnings("serial") // Externalizable by inheritance alone: no application gets hold of it.
final class BrokerConnections extends ActiveMQConnectionFactory implements Recoverable, AutoCloseable {
    private static final int MOST_IDLE = 32;

    private final Broker broker;
    private final SessionServices services;
    private final Set<EnlistingConnection> open = ConcurrentHashMap.newKeySet();
    private final BlockingDeque<EnlistingConnection> idle = new LinkedBlockingDeque<>(MOST_IDLE);

    private volatile boolean closed;

    BrokerConnections(Broker broker, SessionServices services, int redeliveries) {
        this.broker = broker;
        this.services = services;
        // When send returns, the message is in its queue or with its subscribers, where awaitIdle and receiveNoWait
        // find it.
        setAlwaysSyncSend(true);
        setDispatchAsync(false);
        getPrefetchPolicy().setQueuePrefetch(0);
        setWatchTopicAdvisories(false);
        setMessagePrioritySupported(true);
        setNestedMapAndListEnabled(false);
        setTransformer(new DeliveryTime());
        getRedeliveryPolicy().setMaximumRedeliveries(redeliveries);
        getRedeliveryPolicy().setInitialRedeliveryDelay(0);
        getRedeliveryPolicy().setRedeliveryDelay(0);
        broker.configure(this);
    }

    LeakDetector leaks() {
        return services.monitor().leaks();
    }

    Broker broker() {
        return broker;
    }

    /** A connection that nobody has used yet. */
    EnlistingConnection open() throws JMSException {
        try {
            EnlistingConnection connection = (EnlistingConnection) createConnection();
            if (closed) { // Checked last, since the close may have passed this connection by.
                connection.close();
                throw new JMSException("Its container is closed");
            }
            return connection;
        } catch (JMSException e) {
            throw broker.unreachable(e);
        }
    }

    EnlistingConnection borrow() throws JMSException {
        for (EnlistingConnection connection = idle.pollFirst(); connection != null; connection = idle.pollFirst()) {
            if (!connection.isTransportFailed()) {
                return connection;
            }
            connection.close();
        }
        return open();
    }

    void giveBack(EnlistingConnection connection, boolean reusable) throws JMSException {
        if (!(reusable && connection.clearForReuse() && idle.offerFirst(connection))) {
            connection.close();
        }
    }

    @Override
    public void recover(Scan scan) throws Exception {
        try (EnlistingConnection connection = open()) {
            scan.on(new TransactionContext(connection));
        }
    }

    @Override
    public boolean isDurable() {
        return broker.isDurable();
    }

    @Override
    protected ActiveMQConnection createActiveMQConnection(Transport transport, JMSStatsImpl stats) throws Exception {
        EnlistingConnection connection = new EnlistingConnection(
                transport, getClientIdGenerator(), getConnectionIdGenerator(), stats, broker, services, open::remove);
        open.add(connection);
        return connection;
    }

    @Override
    public void close() {
        closed = true;
        try (Teardown teardown = new Teardown()) {
            teardown.then(ActiveMqInternals::forgetCutTransactions);
            open.forEach(teardown::then);
        }
    }

    @Override
    public String toString() {
        return broker.toString();
    }
}
