package io.beanpot.internal.subsystem.messaging;

import io.beanpot.internal.support.problem.Secrets;
import jakarta.jms.JMSException;
import jakarta.jms.Session;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.activemq.ActiveMQConnectionFactory;
import org.apache.activemq.command.ConsumerInfo;

/**
 * A broker in another process.
 *
 * @param trustedPackages the application's, whose classes an object message may hold
 */
record RemoteBroker(String url, String user, String password, List<String> trustedPackages) implements Broker {
    private static final List<String> VALUE_TYPES =
            List.of("java.lang", "java.math", "java.sql", "java.time", "java.util");

    @Override
    public void configure(ActiveMQConnectionFactory factory) {
        // Left to itself, a client waits half a minute for one broker and for ever for one of several.
        // Nor would it tell of a lost connection then, and the container reconnects by itself.
        factory.setBrokerURL(
                url.startsWith("failover:")
                        ? with(with(url, "startupMaxReconnectAttempts", 1), "maxReconnectAttempts", 0)
                        : with(url, "connectionTimeout", 10_000));
        if (!user.isEmpty()) {
            factory.setUserName(user);
            factory.setPassword(password);
        }
        factory.setTrustedPackages(
                Stream.concat(VALUE_TYPES.stream(), trustedPackages.stream()).toList());
    }

    @Override
    public boolean hasBacklog(ConsumerInfo consumer, EnlistingConnection connection) throws JMSException {
        try (Session session = connection.createPlainSession()) {
            if (consumer.getDestination() instanceof jakarta.jms.Queue queue) {
                return session.createBrowser(queue, consumer.getSelector())
                        .getEnumeration()
                        .hasMoreElements();
            }
            // A topic cannot be browsed. But whatever it has sent to this connection arrives before the answer to this.
            session.createProducer(null);
            return false;
        }
    }

    @Override
    public void purge() {
        throw new IllegalStateException(this + " is not the container's to clear");
    }

    @Override
    public Content content() {
        throw new IllegalStateException(this + " is not the container's to restore");
    }

    @Override
    public Secrets secrets() {
        return Secrets.of(url, Map.of("password", password));
    }

    @Override
    public boolean isDurable() {
        return true;
    }

    @Override
    public void close() {}

    @Override
    public String toString() {
        return "the broker at " + Secrets.hideInUrl(url);
    }

    private static String with(String url, String option, int value) {
        if (url.contains(option + "=") || !url.matches("(failover|tcp|nio|ssl):.*")) {
            return url;
        }
        // In front of the other options, as a password among those may have a character that ends them.
        return url.replaceFirst("^(failover:\\(.*?\\)(?=\\?|$)|[^?]*)\\??", "$1?" + option + "=" + value + "&")
                .replaceFirst("&$", "");
    }
}
