package io.beanpot.internal.environment;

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
}
