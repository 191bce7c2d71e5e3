package io.beanpot.internal.application.model;

import java.util.Map;
import java.util.Optional;

/** A resource that the application defines for itself. */
public sealed interface ResourceDefinition {

    Origin origin();

    /**
     * What a definition is called and where it stands.
     *
     * @param name its full JNDI name
     * @param bean the bean in whose {@code java:comp} it is bound, if it stands on one
     */
    record Origin(String name, Optional<String> bean, String place, Source source) {
        public Origin(String name, Optional<String> bean, String place) {
            this(name, bean, place, Source.DESCRIPTOR);
        }
    }

    /** What a definition is written in. */
    enum Source {
        ANNOTATION,
        /** A descriptor, or the configuration. */
        DESCRIPTOR,
        /** A {@code web.xml} among a project's sources, whose database is the server's and not a test's. */
        WEB_PROJECT
    }

    /**
     * A data source.
     *
     * @param className empty where the URL decides
     * @param properties the vendor class's properties, including {@code url}, {@code user} and {@code password}
     * @param isolationLevel a constant of {@link java.sql.Connection}, or -1 for the database's default
     * @param maxPoolSize -1 for the configured default
     */
    record Database(
            Origin origin,
            String className,
            Map<String, String> properties,
            boolean transactional,
            int isolationLevel,
            int maxPoolSize)
            implements ResourceDefinition {
        /** One of which only the name is known. */
        public static Database named(String name) {
            return new Database(new Origin(name, Optional.empty(), name), "", Map.of(), true, -1, -1);
        }

        public Database withDefaultPoolSize(int size) {
            return maxPoolSize > 0
                    ? this
                    : new Database(origin, className, properties, transactional, isolationLevel, size);
        }

        @Override
        public String toString() {
            return origin.name(); // The properties hold a password.
        }
    }

    /** A queue or a topic, with its name on the broker if that is given. */
    record Destination(Origin origin, boolean topic, Optional<String> physicalName) implements ResourceDefinition {}

    /** A JMS connection factory. */
    record ConnectionFactory(Origin origin, Optional<String> clientId, boolean transactional)
            implements ResourceDefinition {}

    /**
     * A mail session.
     *
     * @param properties those of Jakarta Mail, such as {@code mail.host}
     */
    record MailSession(Origin origin, Map<String, String> properties, Optional<String> password)
            implements ResourceDefinition {
        @Override
        public String toString() {
            return origin.name();
        }
    }
}
