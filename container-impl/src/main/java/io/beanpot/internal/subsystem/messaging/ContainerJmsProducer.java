package io.beanpot.internal.subsystem.messaging;

import static io.beanpot.internal.subsystem.messaging.JmsCalls.get;
import static io.beanpot.internal.subsystem.messaging.JmsCalls.run;

import io.beanpot.Action;
import jakarta.jms.BytesMessage;
import jakarta.jms.CompletionListener;
import jakarta.jms.DeliveryMode;
import jakarta.jms.Destination;
import jakarta.jms.JMSContext;
import jakarta.jms.JMSException;
import jakarta.jms.JMSProducer;
import jakarta.jms.JMSRuntimeException;
import jakarta.jms.MapMessage;
import jakarta.jms.Message;
import jakarta.jms.MessageFormatRuntimeException;
import java.io.Serializable;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.activemq.ActiveMQMessageProducer;
import org.apache.activemq.command.ActiveMQMessage;
import org.jspecify.annotations.Nullable;

/** The {@link JMSProducer} of a {@link ContainerJmsContext}: a set of options for the one real producer of that context. */
final class ContainerJmsProducer implements JMSProducer {
    private final JMSContext context;
    private final ActiveMQMessageProducer producer;

    /** Holds the headers and properties that each message gets, and converts them as a message does. */
    private final ActiveMQMessage template = new ActiveMQMessage();

    private final Set<String> propertyNames = new LinkedHashSet<>();
    private int deliveryMode = Message.DEFAULT_DELIVERY_MODE;
    private int priority = Message.DEFAULT_PRIORITY;
    private long timeToLive = Message.DEFAULT_TIME_TO_LIVE;
    private long deliveryDelay = Message.DEFAULT_DELIVERY_DELAY;
    private boolean disableMessageId;
    private boolean disableTimestamp;

    ContainerJmsProducer(JMSContext context, ActiveMQMessageProducer producer) {
        this.context = context;
        this.producer = producer;
    }

    @Override
    public JMSProducer send(Destination destination, @Nullable Message message) {
        if (message == null) {
            throw new MessageFormatRuntimeException("The message to send is null");
        }
        return change(() -> {
            applyTemplate(message);
            producer.setDeliveryDelay(deliveryDelay);
            producer.send(
                    destination, message, deliveryMode, priority, timeToLive, disableMessageId, disableTimestamp, null);
        });
    }

    @Override
    public JMSProducer send(Destination destination, @Nullable String body) {
        return send(destination, context.createTextMessage(body));
    }

    @Override
    public JMSProducer send(Destination destination, @Nullable Map<String, Object> body) {
        MapMessage message = context.createMapMessage();
        if (body != null) {
            body.forEach((name, value) -> run(() -> message.setObject(name, value)));
        }
        return send(destination, message);
    }

    @Override
    public JMSProducer send(Destination destination, byte @Nullable [] body) {
        BytesMessage message = context.createBytesMessage();
        if (body != null) {
            run(() -> message.writeBytes(body));
        }
        return send(destination, message);
    }

    @Override
    public JMSProducer send(Destination destination, @Nullable Serializable body) {
        return send(destination, context.createObjectMessage(body));
    }

    @Override
    public JMSProducer setDisableMessageID(boolean value) {
        disableMessageId = value;
        return this;
    }

    @Override
    public boolean getDisableMessageID() {
        return disableMessageId;
    }

    @Override
    public JMSProducer setDisableMessageTimestamp(boolean value) {
        disableTimestamp = value;
        return this;
    }

    @Override
    public boolean getDisableMessageTimestamp() {
        return disableTimestamp;
    }

    @Override
    public JMSProducer setDeliveryMode(int value) {
        require(
                value == DeliveryMode.PERSISTENT || value == DeliveryMode.NON_PERSISTENT,
                "There is no delivery mode " + value);
        deliveryMode = value;
        return this;
    }

    @Override
    public int getDeliveryMode() {
        return deliveryMode;
    }

    @Override
    public JMSProducer setPriority(int value) {
        require(value >= 0 && value <= 9, "A priority is from 0 to 9, not " + value);
        priority = value;
        return this;
    }

    @Override
    public int getPriority() {
        return priority;
    }

    @Override
    public JMSProducer setTimeToLive(long value) {
        timeToLive = value;
        return this;
    }

    @Override
    public long getTimeToLive() {
        return timeToLive;
    }

    @Override
    public JMSProducer setDeliveryDelay(long value) {
        require(value >= 0, "A delivery delay is 0 or more, not " + value);
        deliveryDelay = value;
        return this;
    }

    @Override
    public long getDeliveryDelay() {
        return deliveryDelay;
    }

    @Override
    public JMSProducer setAsync(@Nullable CompletionListener listener) {
        require(
                listener == null,
                "Sending with a CompletionListener is not allowed in a container (Messaging 3.1, 12.2). Send without one.");
        return this;
    }

    @Override
    public @Nullable CompletionListener getAsync() {
        return null;
    }

    @Override
    public JMSProducer setProperty(String name, boolean value) {
        return setProperty(name, (Object) value);
    }

    @Override
    public JMSProducer setProperty(String name, byte value) {
        return setProperty(name, (Object) value);
    }

    @Override
    public JMSProducer setProperty(String name, short value) {
        return setProperty(name, (Object) value);
    }

    @Override
    public JMSProducer setProperty(String name, int value) {
        return setProperty(name, (Object) value);
    }

    @Override
    public JMSProducer setProperty(String name, long value) {
        return setProperty(name, (Object) value);
    }

    @Override
    public JMSProducer setProperty(String name, float value) {
        return setProperty(name, (Object) value);
    }

    @Override
    public JMSProducer setProperty(String name, double value) {
        return setProperty(name, (Object) value);
    }

    @Override
    public JMSProducer setProperty(String name, @Nullable String value) {
        return setProperty(name, (Object) value);
    }

    @Override
    public JMSProducer setProperty(String name, @Nullable Object value) {
        if (value instanceof Map<?, ?> || value instanceof List<?>) { // ActiveMQ alone would take these.
            throw new MessageFormatRuntimeException("The property " + name + " must be a primitive or a string");
        }
        return change(() -> {
            template.setObjectProperty(name, value);
            propertyNames.add(name);
        });
    }

    @Override
    public JMSProducer clearProperties() {
        propertyNames.clear();
        return change(template::clearProperties);
    }

    @Override
    public boolean propertyExists(String name) {
        return getPropertyNames().contains(name);
    }

    @Override
    public boolean getBooleanProperty(String name) {
        return get(() -> template.getBooleanProperty(name));
    }

    @Override
    public byte getByteProperty(String name) {
        return get(() -> template.getByteProperty(name));
    }

    @Override
    public short getShortProperty(String name) {
        return get(() -> template.getShortProperty(name));
    }

    @Override
    public int getIntProperty(String name) {
        return get(() -> template.getIntProperty(name));
    }

    @Override
    public long getLongProperty(String name) {
        return get(() -> template.getLongProperty(name));
    }

    @Override
    public float getFloatProperty(String name) {
        return get(() -> template.getFloatProperty(name));
    }

    @Override
    public double getDoubleProperty(String name) {
        return get(() -> template.getDoubleProperty(name));
    }

    @Override
    public String getStringProperty(String name) {
        return get(() -> template.getStringProperty(name));
    }

    @Override
    public Object getObjectProperty(String name) {
        return get(() -> template.getObjectProperty(name));
    }

    @Override
    public Set<String> getPropertyNames() {
        return Collections.unmodifiableSet(propertyNames);
    }

    @Override
    public JMSProducer setJMSCorrelationIDAsBytes(byte[] id) {
        return change(() -> template.setJMSCorrelationIDAsBytes(id));
    }

    @Override
    public byte[] getJMSCorrelationIDAsBytes() {
        return get(template::getJMSCorrelationIDAsBytes);
    }

    @Override
    public JMSProducer setJMSCorrelationID(String id) {
        return change(() -> template.setJMSCorrelationID(id));
    }

    @Override
    public String getJMSCorrelationID() {
        return template.getJMSCorrelationID();
    }

    @Override
    public JMSProducer setJMSType(String type) {
        return change(() -> template.setJMSType(type));
    }

    @Override
    public String getJMSType() {
        return template.getJMSType();
    }

    @Override
    public JMSProducer setJMSReplyTo(Destination destination) {
        return change(() -> template.setJMSReplyTo(destination));
    }

    @Override
    public Destination getJMSReplyTo() {
        return template.getJMSReplyTo();
    }

    private void applyTemplate(Message message) throws JMSException {
        if (getJMSCorrelationID() != null) {
            message.setJMSCorrelationID(getJMSCorrelationID());
        }
        if (getJMSType() != null) {
            message.setJMSType(getJMSType());
        }
        if (getJMSReplyTo() != null) {
            message.setJMSReplyTo(getJMSReplyTo());
        }
        for (String name : getPropertyNames()) {
            message.setObjectProperty(name, template.getObjectProperty(name));
        }
    }

    private JMSProducer change(Action<JMSException> change) {
        run(change);
        return this;
    }

    private static void require(boolean condition, String complaint) {
        if (!condition) {
            throw new JMSRuntimeException(complaint);
        }
    }
}
