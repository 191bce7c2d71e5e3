package io.beanpot.internal.subsystem.messaging;

import io.beanpot.ContainerException;
import io.beanpot.Messages;
import io.beanpot.internal.support.problem.Causes;
import io.beanpot.internal.support.problem.Spelling;
import io.beanpot.internal.support.problem.Tolerance;
import io.beanpot.internal.support.serial.ContainerObject;
import jakarta.jms.ConnectionFactory;
import jakarta.jms.Destination;
import jakarta.jms.JMSContext;
import jakarta.jms.JMSException;
import jakarta.jms.JMSProducer;
import jakarta.jms.Message;
import jakarta.jms.MessageFormatRuntimeException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Implements {@link Messages} on the container's broker and its history of messages.
 *
 * @param known gives the ids of the destinations that the application refers to
 */
record ContainerMessages(
        ConnectionFactory factory,
        MessageHistory history,
        Function<String, Destination> destinations,
        Supplier<List<String>> known,
        Tolerance tolerance)
        implements Messages, ContainerObject {

    @Override
    public void send(String destination, Object body, Map<String, ?> properties) {
        try (JMSContext context = factory.createContext()) {
            JMSProducer producer = context.createProducer();
            properties.forEach((name, value) -> {
                switch (name) {
                    case "JMSType" -> producer.setJMSType(String.valueOf(value));
                    case "JMSCorrelationID" -> producer.setJMSCorrelationID(String.valueOf(value));
                    default -> producer.setProperty(name, value);
                }
            });
            send(producer, destinations.apply(destination), body);
        } catch (RuntimeException e) {
            throw new ContainerException("Cannot send to " + destination + ": " + Causes.summary(e), e);
        }
    }

    @Override
    public List<Message> sentTo(String destination) {
        List<String> names = known.get();
        List<Message> sent = history.sentTo(destinations.apply(destination));
        // The look-up has just created the destination, in an application that names its own: probably a misspelling.
        if (sent.isEmpty() && !names.isEmpty() && known.get().size() > names.size()) {
            tolerance.warnOnce(
                    "sentTo(\"" + destination + "\") asks for a destination that nothing refers to or has sent to."
                            + Spelling.suggestion(destination, names));
        }
        return sent;
    }

    @Override
    public <T> List<T> sentTo(String destination, Class<T> bodyType) {
        List<T> bodies = new ArrayList<>();
        for (Message message : sentTo(destination)) {
            try {
                bodies.add(message.getBody(bodyType));
            } catch (JMSException e) {
                throw new ContainerException(
                        "Message " + (bodies.size() + 1) + " to " + destination + " has no body of the type "
                                + bodyType.getName(),
                        e);
            }
        }
        return Collections.unmodifiableList(bodies);
    }

    @Override
    public List<Message> deadLetters() {
        return history.deadLetters();
    }

    private static void send(JMSProducer producer, Destination destination, Object body) {
        if (body instanceof String text) {
            producer.send(destination, text);
        } else if (body instanceof byte[] bytes) {
            producer.send(destination, bytes);
        } else if (body instanceof Map<?, ?> entries) {
            Map<String, Object> map = new LinkedHashMap<>();
            entries.forEach((key, value) -> map.put(String.valueOf(key), value));
            producer.send(destination, map);
        } else if (body instanceof Serializable object) {
            producer.send(destination, object);
        } else {
            throw new MessageFormatRuntimeException(body.getClass().getName() + " is not serializable");
        }
    }
}
