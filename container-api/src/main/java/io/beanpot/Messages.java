package io.beanpot;

import jakarta.jms.Message;
import java.util.List;
import java.util.Map;

/**
 * A test's view of the application's messaging. A destination is given by a JNDI name or by its name on the broker; one
 * that the application does not know is a queue.
 *
 * <p>Only Beanpot implements this interface, and later releases may add methods.
 */
public interface Messages {

    /**
     * Sends a message, as part of the current transaction if there is one.
     *
     * @param destination a queue or topic
     * @param body a {@code String}, a {@code byte[]}, a {@code Map} with string keys, or any other serializable object,
     *     for a text, bytes, map or object message
     * @throws ContainerException if the message cannot be made or sent
     */
    default void send(String destination, Object body) {
        send(destination, body, Map.of());
    }

    /**
     * Sends a message with properties, as {@link #send(String, Object)} does.
     *
     * @param destination a queue or topic
     * @param body the body
     * @param properties the message's properties, and {@code JMSType} or {@code JMSCorrelationID} for those headers
     */
    void send(String destination, Object body, Map<String, ?> properties);

    /**
     * Lists what this container has sent to a destination and committed, whether or not it has been consumed since.
     *
     * @param destination a queue or topic
     * @return copies of the messages, oldest first
     * @throws ContainerException if some are no longer among the last {@code beanpot.messaging.history}
     */
    List<Message> sentTo(String destination);

    /**
     * Lists the bodies of what {@link #sentTo(String)} gives.
     *
     * @param <T> the type of the bodies
     * @param destination a queue or topic
     * @param bodyType the type of the bodies, as for {@link Message#getBody}
     * @return the bodies, oldest first
     * @throws ContainerException if a message has no body of that type
     */
    <T> List<T> sentTo(String destination, Class<T> bodyType);

    /**
     * Lists the messages that this container gave up after their last redelivery, even if the dead-letter queue has
     * been consumed since.
     *
     * @return copies of the messages, oldest first, each with the destination that it was sent to
     * @throws ContainerException if some are no longer among the last {@code beanpot.messaging.history}
     */
    List<Message> deadLetters();
}
