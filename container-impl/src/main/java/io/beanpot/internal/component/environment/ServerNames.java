package io.beanpot.internal.component.environment;

import io.beanpot.internal.core.naming.Binding;
import io.beanpot.internal.core.naming.Namespace;
import io.beanpot.internal.subsystem.persistence.ManagedUnit;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What WildFly and GlassFish call the objects that have a standard name too. */
final class ServerNames {
    private static final Pattern TRANSACTIONS = Pattern.compile(
            "(?:java:(?:/|jboss/|appserver/|pm/)?)?(UserTransaction|TransactionManager|TransactionSynchronizationRegistry)");
    private static final Map<String, String> DEFAULTS = Map.ofEntries(
            Map.entry("java:jboss/DefaultJMSConnectionFactory", Resources.DEFAULT_CONNECTION_FACTORY),
            Map.entry("jms/__defaultConnectionFactory", Resources.DEFAULT_CONNECTION_FACTORY),
            Map.entry("java:jboss/ee/concurrency/executor/default", "java:comp/DefaultManagedExecutorService"),
            Map.entry(
                    "java:jboss/ee/concurrency/scheduler/default", "java:comp/DefaultManagedScheduledExecutorService"),
            Map.entry("java:jboss/ee/concurrency/context/default", "java:comp/DefaultContextService"),
            Map.entry("java:jboss/ee/concurrency/factory/default", "java:comp/DefaultManagedThreadFactory"),
            Map.entry("concurrent/__defaultManagedExecutorService", "java:comp/DefaultManagedExecutorService"),
            Map.entry(
                    "concurrent/__defaultManagedScheduledExecutorService",
                    "java:comp/DefaultManagedScheduledExecutorService"),
            Map.entry("concurrent/__defaultContextService", "java:comp/DefaultContextService"),
            Map.entry("concurrent/__defaultManagedThreadFactory", "java:comp/DefaultManagedThreadFactory"));

    private ServerNames() {}

    static Optional<String> standard(String name) {
        Matcher transactions = TRANSACTIONS.matcher(name);
        return transactions.matches()
                ? Optional.of("java:comp/" + transactions.group(1))
                : Optional.ofNullable(DEFAULTS.get(name));
    }

    /** Binds a unit's factory and entity manager to the names that its properties ask WildFly for. */
    static void bind(ManagedUnit unit, Namespace namespace) {
        Map<String, String> properties = unit.definition().properties();
        Optional.ofNullable(properties.get("jboss.entity.manager.factory.jndi.name"))
                .ifPresent(
                        name -> namespace.bind(name.strip(), new Binding(EntityManagerFactory.class, unit::factory)));
        Optional.ofNullable(properties.get("jboss.entity.manager.jndi.name"))
                .filter(name -> unit.isJta())
                .ifPresent(name -> namespace.bind(
                        name.strip(), new Binding(EntityManager.class, () -> unit.injectedEntityManager(() -> {}))));
    }
}
