package io.beanpot.internal.subsystem.messaging;

import io.beanpot.Task;
import jakarta.jms.Connection;
import jakarta.jms.JMSContext;
import jakarta.jms.JMSException;
import jakarta.jms.JMSRuntimeException;
import jakarta.jms.QueueConnection;
import jakarta.jms.TopicConnection;
import jakarta.jms.XAJMSContext;
import jakarta.jms.XAQueueConnection;
import jakarta.jms.XAQueueConnectionFactory;
import jakarta.jms.XATopicConnection;
import jakarta.jms.XATopicConnectionFactory;
import java.util.Optional;

/** The connection factory that applications get. The container signs on for them, so credentials are not used. */
record ContainerConnectionFactory(
        Task<BrokerConnections, JMSException> connections, Optional<String> clientId, boolean transactional)
        implements XAQueueConnectionFactory, XATopicConnectionFactory {

    @Override
    public Connection createConnection() throws JMSException {
        return ConnectionLease.open(connections.call(), clientId, transactional);
    }

    @Override
    public Connection createConnection(String user, String password) throws JMSException {
        return createConnection();
    }

    @Override
    public QueueConnection createQueueConnection() throws JMSException {
        return (QueueConnection) createConnection();
    }

    @Override
    public QueueConnection createQueueConnection(String user, String password) throws JMSException {
        return createQueueConnection();
    }

    @Override
    public TopicConnection createTopicConnection() throws JMSException {
        return (TopicConnection) createConnection();
    }

    @Override
    public TopicConnection createTopicConnection(String user, String password) throws JMSException {
        return createTopicConnection();
    }

    @Override
    public JMSContext createContext() {
        return createContext(JMSContext.AUTO_ACKNOWLEDGE);
    }

    @Override
    public JMSContext createContext(String user, String password) {
        return createContext();
    }

    @Override
    public JMSContext createContext(String user, String password, int sessionMode) {
        return createContext(sessionMode);
    }

    @Override
    public JMSContext createContext(int sessionMode) {
        if (sessionMode < JMSContext.SESSION_TRANSACTED || sessionMode > JMSContext.DUPS_OK_ACKNOWLEDGE) {
            throw new JMSRuntimeException("There is no session mode " + sessionMode);
        }
        return new ContainerJmsContext(JmsCalls.get(this::createConnection), sessionMode);
    }

    @Override
    public jakarta.jms.XAConnection createXAConnection() throws JMSException {
        return createXAQueueConnection();
    }

    @Override
    public jakarta.jms.XAConnection createXAConnection(String user, String password) throws JMSException {
        return createXAConnection();
    }

    @Override
    public XAQueueConnection createXAQueueConnection() throws JMSException {
        return XaViews.of(createConnection(), XAQueueConnection.class);
    }

    @Override
    public XAQueueConnection createXAQueueConnection(String user, String password) throws JMSException {
        return createXAQueueConnection();
    }

    @Override
    public XATopicConnection createXATopicConnection() throws JMSException {
        return XaViews.of(createConnection(), XATopicConnection.class);
    }

    @Override
    public XATopicConnection createXATopicConnection(String user, String password) throws JMSException {
        return createXATopicConnection();
    }

    @Override
    public XAJMSContext createXAContext() {
        return XaViews.of((ContainerJmsContext) createContext());
    }

    @Override
    public XAJMSContext createXAContext(String user, String password) {
        return createXAContext();
    }

    @Override
    public String toString() {
        return "Connection factory of the container";
    }
}
