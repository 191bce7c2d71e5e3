package io.beanpot.internal.subsystem.messaging;

import io.beanpot.internal.application.model.ResourceDefinition;
import io.beanpot.internal.component.environment.ResourceFactory;
import io.beanpot.internal.component.environment.Resources;
import io.beanpot.internal.core.config.Configuration;
import io.beanpot.internal.core.config.KeyFamily;
import io.beanpot.internal.support.inject.ResourceId;
import io.beanpot.internal.support.problem.Problem;
import jakarta.jms.ConnectionFactory;
import jakarta.jms.Destination;
import jakarta.jms.Queue;
import jakarta.jms.Topic;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.activemq.command.ActiveMQQueue;
import org.apache.activemq.command.ActiveMQTopic;

/** Makes the destinations and connection factories that are defined, and those that the application only refers to. */
final class JmsResources implements ResourceFactory {
    static final String DEFAULT_FACTORY = "java:comp/DefaultJMSConnectionFactory";

    private final MessagingSubsystem messaging;
    private final Resources resources;

    /** The destinations of the configuration, which win over the application's definitions. */
    private final List<Object> configured = new ArrayList<>();

    JmsResources(MessagingSubsystem messaging, Resources resources, Configuration configuration) {
        this.messaging = messaging;
        this.resources = resources;
        configuration
                .get(KeyFamily.QUEUE)
                .forEach((name, physical) -> configured.add(add(name, Optional.of(physical), false)));
        configuration
                .get(KeyFamily.TOPIC)
                .forEach((name, physical) -> configured.add(add(name, Optional.of(physical), true)));
        resources.addDefault(
                DEFAULT_FACTORY,
                messaging.connectionFactory(Optional.empty(), true),
                "java:jboss/DefaultJMSConnectionFactory",
                "jms/__defaultConnectionFactory");
    }

    @Override
    public Optional<Object> define(ResourceDefinition definition) {
        String name = definition.origin().name();
        if (definition instanceof ResourceDefinition.Destination destination) {
            return resources
                    .find(name, destination.topic() ? Topic.class : Queue.class)
                    .filter(configured::contains)
                    .or(() -> Optional.of(add(ResourceId.of(name), destination.physicalName(), destination.topic())));
        }
        return definition instanceof ResourceDefinition.ConnectionFactory factory
                ? Optional.of(resources.register(
                        name, messaging.connectionFactory(factory.clientId(), factory.transactional())))
                : Optional.empty();
    }

    @Override
    public Optional<Object> make(String name, Class<?> type) {
        boolean topic = type == Topic.class || (type == Destination.class && ResourceId.isIn("topics?", name));
        return topic || type == Destination.class || type == Queue.class
                ? Optional.of(destination(ResourceId.of(name), topic))
                : Optional.empty();
    }

    @Override
    public Optional<Object> choose(String name, Class<?> type) {
        List<Object> defined = resources.allOf(ConnectionFactory.class).stream()
                .filter(type::isInstance)
                .toList();
        return defined.size() == 1 ? Optional.of(defined.get(0)) : Optional.empty();
    }

    @Override
    public Optional<Object> guess(String name) {
        if (name.matches("(java:/?|.*jms/|.*Resource/)(\\w*ConnectionFactory|JmsXA)")) {
            return resources.findOrMake(name, ConnectionFactory.class);
        }
        return ResourceId.isIn("jms|queues?|topics?", name)
                ? resources.find(name, ConnectionFactory.class).or(() -> resources.findOrMake(name, Destination.class))
                : Optional.empty();
    }

    @Override
    public Optional<String> describe(Object resource) {
        return resource instanceof ConnectionFactory ? Optional.of("connection factory") : Optional.empty();
    }

    private Object add(String name, Optional<String> physicalName, boolean topic) {
        Destination made = destination(physicalName.orElse(ResourceId.of(name)), topic);
        physicalName.ifPresent(physical -> resources.register(physical, made));
        return resources.register(name, made);
    }

    private static Destination destination(String name, boolean topic) {
        if (name.matches("[\\x00- ,]*")) {
            throw new Problem(topic ? "a topic" : "a queue", "its name is empty, or has only folders such as jms/.");
        }
        return topic ? new ActiveMQTopic(name) : new ActiveMQQueue(name);
    }
}
