package io.beanpot.internal.environment;

import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What WildFly and GlassFish call the objects that have a standard name too. */
final class ServerNames {
    private static final Pattern TRANSACTIONS = Pattern.compile(
            "(?:java:(?:/|jboss/|appserver/|pm/)?)?(UserTransaction|TransactionManager|TransactionSynchronizationRegistry)");
    private static final Map<String, String> DEFAULTS = Map.of(
            "java:jboss/DefaultJMSConnectionFactory", Resources.DEFAULT_CONNECTION_FACTORY,
            "jms/__defaultConnectionFactory", Resources.DEFAULT_CONNECTION_FACTORY,
            "java:jboss/ee/concurrency/executor/default", "java:comp/DefaultManagedExecutorService",
            "java:jboss/ee/concurrency/scheduler/default", "java:comp/DefaultManagedScheduledExecutorService",
            "java:jboss/ee/concurrency/context/default", "java:comp/DefaultContextService",
            "concurrent/__defaultManagedExecutorService", "java:comp/DefaultManagedExecutorService",
            "concurrent/__defaultManagedScheduledExecutorService", "java:comp/DefaultManagedScheduledExecutorService",
            "concurrent/__defaultContextService", "java:comp/DefaultContextService");

    private ServerNames() {}

    static Optional<String> standard(String name) {
        Matcher transactions = TRANSACTIONS.matcher(name);
        return transactions.matches()
                ? Optional.of("java:comp/" + transactions.group(1))
                : Optional.ofNullable(DEFAULTS.get(name));
    }
}
