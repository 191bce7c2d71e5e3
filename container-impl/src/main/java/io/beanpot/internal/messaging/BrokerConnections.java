package io.beanpot.internal.messaging;

import io.beanpot.internal.lang.Teardown;
import io.beanpot.internal.transaction.Transactions;
import jakarta.jms.JMSException;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.activemq.ActiveMQConnection;
import org.apache.activemq.ActiveMQConnectionFactory;
import org.apache.activemq.management.JMSStatsImpl;
import org.apache.activemq.transport.Transport;

/** Opens connections to the broker, and closes the ones that the application forgets. */
final class BrokerConnections extends ActiveMQConnectionFactory implements AutoCloseable {
    private static final long serialVersionUID = 1L;

    private final transient Transactions transactions;
    private final transient Set<EnlistingConnection> open = ConcurrentHashMap.newKeySet();

    BrokerConnections(String url, Transactions transactions, int redeliveries) {
        super(url);
        this.transactions = transactions;
        // When send returns, the message is in its queue, where awaitIdle and receiveNoWait find it.
        setAlwaysSyncSend(true);
        getPrefetchPolicy().setQueuePrefetch(0);
        setWatchTopicAdvisories(false);
        setMessagePrioritySupported(true);
        setTrustAllPackages(true); // Every message comes from this JVM.
        getRedeliveryPolicy().setMaximumRedeliveries(redeliveries);
        getRedeliveryPolicy().setInitialRedeliveryDelay(0);
        getRedeliveryPolicy().setRedeliveryDelay(0);
    }

    EnlistingConnection open(Optional<String> clientId, boolean transactional) throws JMSException {
        EnlistingConnection connection = (EnlistingConnection) createConnection();
        connection.setTransactional(transactional);
        try {
            if (clientId.isPresent()) {
                connection.setClientID(clientId.get());
            }
        } catch (JMSException e) {
            connection.close();
            throw e;
        }
        return connection;
    }

    @Override
    protected ActiveMQConnection createActiveMQConnection(Transport transport, JMSStatsImpl stats) throws Exception {
        EnlistingConnection connection = new EnlistingConnection(
                transport, getClientIdGenerator(), getConnectionIdGenerator(), stats, transactions, open::remove);
        open.add(connection);
        return connection;
    }

    @Override
    public void close() {
        try (Teardown teardown = new Teardown()) {
            open.forEach(connection -> teardown.then(connection::closeNow));
        }
    }
}
