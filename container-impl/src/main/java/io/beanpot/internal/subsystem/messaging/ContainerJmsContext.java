package io.beanpot.internal.subsystem.messaging;

import static io.beanpot.internal.subsystem.messaging.JmsCalls.get;
import static io.beanpot.internal.subsystem.messaging.JmsCalls.run;

import io.beanpot.internal.support.lang.Lazy;
import jakarta.jms.BytesMessage;
import jakarta.jms.Connection;
import jakarta.jms.ConnectionMetaData;
import jakarta.jms.Destination;
import jakarta.jms.ExceptionListener;
import jakarta.jms.IllegalStateRuntimeException;
import jakarta.jms.JMSConsumer;
import jakarta.jms.JMSContext;
import jakarta.jms.JMSProducer;
import jakarta.jms.JMSRuntimeException;
import jakarta.jms.MapMessage;
import jakarta.jms.Message;
import jakarta.jms.MessageConsumer;
import jakarta.jms.ObjectMessage;
import jakarta.jms.Queue;
import jakarta.jms.QueueBrowser;
import jakarta.jms.StreamMessage;
import jakarta.jms.TemporaryQueue;
import jakarta.jms.TemporaryTopic;
import jakarta.jms.TextMessage;
import jakarta.jms.Topic;
import java.io.Serializable;
import org.apache.activemq.ActiveMQMessageProducer;
import org.jspecify.annotations.Nullable;

/** A {@link JMSContext} on the container's connections. ActiveMQ's own lacks delivery delay and {@code receiveBody}. */
final class ContainerJmsContext implements JMSContext {
    private final Connection connection;
    private final int sessionMode;
    private final Lazy<EnlistingSession> session;
    private final Lazy<ActiveMQMessageProducer> producer;
    private boolean autoStart = true;
    private volatile boolean closed;

    ContainerJmsContext(Connection connection, int sessionMode) {
        this.connection = connection;
        this.sessionMode = sessionMode;
        // Not before it is needed, since a client id can only be set on an unused connection.
        this.session = new Lazy<>(() -> get(() -> (EnlistingSession) connection.createSession(sessionMode)));
        this.producer =
                new Lazy<>(() -> get(() -> (ActiveMQMessageProducer) session().createProducer(null)));
    }

    @Override
    public JMSContext createContext(int mode) {
        throw new JMSRuntimeException(
                "JMSContext.createContext is not allowed in a container (Messaging 3.1, 12.2). Ask the connection factory.");
    }

    @Override
    public JMSProducer createProducer() {
        return new ContainerJmsProducer(this, producer.get());
    }

    @Override
    public String getClientID() {
        return get(connection::getClientID);
    }

    @Override
    public ConnectionMetaData getMetaData() {
        return get(connection::getMetaData);
    }

    @Override
    public ExceptionListener getExceptionListener() {
        return get(connection::getExceptionListener);
    }

    @Override
    public void setClientID(String clientId) {
        run(() -> connection.setClientID(clientId));
    }

    @Override
    public void setExceptionListener(ExceptionListener listener) {
        run(() -> connection.setExceptionListener(listener));
    }

    @Override
    public void start() {
        run(connection::start);
    }

    @Override
    public void stop() {
        run(connection::stop);
    }

    @Override
    public void setAutoStart(boolean value) {
        autoStart = value;
    }

    @Override
    public boolean getAutoStart() {
        return autoStart;
    }

    @Override
    public void close() {
        closed = true;
        run(connection::close);
    }

    @Override
    public BytesMessage createBytesMessage() {
        return get(session()::createBytesMessage);
    }

    @Override
    public MapMessage createMapMessage() {
        return get(session()::createMapMessage);
    }

    @Override
    public Message createMessage() {
        return get(session()::createMessage);
    }

    @Override
    public ObjectMessage createObjectMessage() {
        return get(session()::createObjectMessage);
    }

    @Override
    public StreamMessage createStreamMessage() {
        return get(session()::createStreamMessage);
    }

    @Override
    public TextMessage createTextMessage() {
        return get(session()::createTextMessage);
    }

    @Override
    public TemporaryQueue createTemporaryQueue() {
        return get(session()::createTemporaryQueue);
    }

    @Override
    public TemporaryTopic createTemporaryTopic() {
        return get(session()::createTemporaryTopic);
    }

    @Override
    public ObjectMessage createObjectMessage(@Nullable Serializable object) {
        return get(() -> session().createObjectMessage(object));
    }

    @Override
    public TextMessage createTextMessage(@Nullable String text) {
        return get(() -> session().createTextMessage(text));
    }

    @Override
    public Queue createQueue(String name) {
        return get(() -> session().createQueue(name));
    }

    @Override
    public Topic createTopic(String name) {
        return get(() -> session().createTopic(name));
    }

    @Override
    public boolean getTransacted() {
        return get(session()::getTransacted);
    }

    @Override
    public int getSessionMode() {
        return sessionMode;
    }

    @Override
    public void commit() {
        run(session()::commit);
    }

    @Override
    public void rollback() {
        run(session()::rollback);
    }

    @Override
    public void recover() {
        run(session()::recover);
    }

    @Override
    public void acknowledge() {
        run(session()::acknowledge);
    }

    @Override
    public JMSConsumer createConsumer(Destination destination) {
        return createConsumer(destination, null);
    }

    @Override
    public JMSConsumer createConsumer(Destination destination, @Nullable String selector) {
        return createConsumer(destination, selector, false);
    }

    @Override
    public JMSConsumer createConsumer(Destination destination, @Nullable String selector, boolean noLocal) {
        return consumer(() -> session().createConsumer(destination, selector, noLocal));
    }

    @Override
    public JMSConsumer createDurableConsumer(Topic topic, String name) {
        return createDurableConsumer(topic, name, null, false);
    }

    @Override
    public JMSConsumer createDurableConsumer(Topic topic, String name, @Nullable String selector, boolean noLocal) {
        return consumer(() -> session().createDurableSubscriber(topic, name, selector, noLocal));
    }

    @Override
    public JMSConsumer createSharedConsumer(Topic topic, String name) {
        return createSharedConsumer(topic, name, null);
    }

    @Override
    public JMSConsumer createSharedConsumer(Topic topic, String name, @Nullable String selector) {
        return consumer(() -> session().createSharedConsumer(topic, name, selector));
    }

    @Override
    public JMSConsumer createSharedDurableConsumer(Topic topic, String name) {
        return createSharedDurableConsumer(topic, name, null);
    }

    @Override
    public JMSConsumer createSharedDurableConsumer(Topic topic, String name, @Nullable String selector) {
        return consumer(() -> session().createSharedDurableConsumer(topic, name, selector));
    }

    @Override
    public QueueBrowser createBrowser(Queue queue) {
        return createBrowser(queue, null);
    }

    @Override
    public QueueBrowser createBrowser(Queue queue, @Nullable String selector) {
        return started(() -> session().createBrowser(queue, selector));
    }

    @Override
    public void unsubscribe(String name) {
        run(() -> session().unsubscribe(name));
    }

    EnlistingSession session() {
        if (closed) {
            throw new IllegalStateRuntimeException("The JMSContext is closed");
        }
        return session.get();
    }

    private JMSConsumer consumer(JmsCalls.Call<MessageConsumer> creation) {
        return new ContainerJmsConsumer((EnlistingConsumer) started(creation));
    }

    private <T> T started(JmsCalls.Call<T> creation) {
        T created = get(creation);
        if (autoStart) {
            start();
        }
        return created;
    }
}
