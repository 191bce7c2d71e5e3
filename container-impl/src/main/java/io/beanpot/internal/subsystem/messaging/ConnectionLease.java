package io.beanpot.internal.subsystem.messaging;

import io.beanpot.internal.core.monitor.LeakDetector;
import io.beanpot.internal.support.proxy.Proxies;
import io.beanpot.internal.support.reflect.Members;
import io.beanpot.internal.support.serial.ContainerObject;
import jakarta.jms.Connection;
import jakarta.jms.JMSException;
import jakarta.jms.QueueConnection;
import jakarta.jms.TopicConnection;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * Handles the calls of the JMS connection that an application holds. Closing it gives the real one back, once its
 * transactions have ended.
 */
final class ConnectionLease implements InvocationHandler, ContainerObject {
    private static final Class<?>[] TYPES = {QueueConnection.class, TopicConnection.class};

    private final BrokerConnections connections;
    private final boolean transactional;
    private EnlistingConnection connection;
    private boolean used;
    private boolean reusable = true;
    private final AtomicBoolean closed = new AtomicBoolean();

    private ConnectionLease(BrokerConnections connections, boolean transactional) throws JMSException {
        this.connections = connections;
        this.transactional = transactional;
        this.connection = connections.borrow();
        connection.setTransactional(transactional);
    }

    static Connection open(BrokerConnections connections, Optional<String> clientId, boolean transactional)
            throws JMSException {
        ConnectionLease handler = new ConnectionLease(connections, transactional);
        Connection lease = (Connection)
                java.lang.reflect.Proxy.newProxyInstance(Connection.class.getClassLoader(), TYPES, handler);
        connections.leaks().opened(handler, LeakDetector.Kind.CONNECTION, handler, lease);
        try {
            if (clientId.isPresent()) {
                lease.setClientID(clientId.get());
            }
        } catch (JMSException e) {
            lease.close();
            throw e;
        }
        return lease;
    }

    @Override
    public @Nullable Object invoke(Object proxy, Method method, @Nullable Object @Nullable [] arguments)
            throws Exception {
        if (Members.isObjectMethod(method)) {
            return Proxies.answerObjectMethod(this, method, arguments);
        } else if (method.getName().equals("close")) {
            if (closed.compareAndSet(false, true)) {
                connections.leaks().closed(this);
                connection.afterTransactions(() -> connections.giveBack(connection, reusable));
            }
            return null;
        } else if (closed.get()) {
            throw new jakarta.jms.IllegalStateException("The connection is closed");
        } else if (method.getName().equals("setClientID") && !used) {
            // Only a connection that the broker has not yet heard of takes a client id.
            EnlistingConnection fresh = connections.open();
            connections.giveBack(connection, true);
            connection = fresh;
            connection.setTransactional(transactional);
        }
        used = true;
        reusable &= !method.getName().startsWith("set") && !method.getName().endsWith("ConnectionConsumer");
        return Members.invoke(method, connection, Proxies.arguments(arguments));
    }

    @Override
    public String toString() {
        return "A connection to " + connections;
    }
}
