package io.beanpot.internal.application.openejb;

import static java.util.Objects.requireNonNullElse;

import io.beanpot.internal.core.config.KeyFamily;
import io.beanpot.internal.core.config.Setting;
import io.beanpot.internal.support.file.PropertiesFile;
import io.beanpot.internal.support.file.SourceFile;
import io.beanpot.internal.support.problem.Problem;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Translates OpenEJB's properties into configuration keys. As there, their letter case does not matter. */
public final class OpenEjbSettings {
    public static final String CLOSE = "openejb.embedded.initialcontext.close";

    private static final Pattern DECLARATION =
            Pattern.compile("(?i)\\s*new://(\\w+)\\??(?:(?:.*&)?type=(?:[\\w.]+\\.)?(\\w+))?.*");
    private static final Pattern VENDORS = Pattern.compile(
            "(?i)(openejb|tomee|org\\.apache\\.openejb|org\\.glassfish\\.ejb\\.embedded)\\..*|[\\w-]+\\.(hibernate|openjpa|eclipselink)\\..*");
    private static final Pattern PART_OF_DURATION = Pattern.compile("(?i)(\\d{1,9})\\s*([a-z]*)(?:\\s*(?:,|and)?\\s*)");
    private static final Map<String, String> BUILT_IN = Map.of(
            "Default Stateless Container", "stateless",
            "Default Stateful Container", "stateful",
            "Default Singleton Container", "singleton",
            "Default Transaction Manager", "transactionmanager");

    private final NavigableMap<String, String> unread = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final Map<String, String> translated = new HashMap<>();
    private final Set<String> ignored = new TreeSet<>();

    /** Reads {@code jndi.properties}, then the system properties, and then those given in code. */
    public OpenEjbSettings(Map<String, String> code, ClassLoader loader) {
        Stream.ofNullable(loader.getResource("jndi.properties"))
                .forEach(file -> unread.putAll(PropertiesFile.parse(SourceFile.read(file))));
        System.getProperties().stringPropertyNames().forEach(key -> unread.put(key, System.getProperty(key, "")));
        unread.putAll(code);
        Map<String, String> services = new TreeMap<>(BUILT_IN);
        unread.forEach((id, value) -> {
            Matcher declaration = DECLARATION.matcher(value);
            if (declaration.matches()) {
                services.put(
                        id,
                        requireNonNullElse(declaration.group(2), declaration.group(1))
                                .toLowerCase(Locale.ROOT));
            }
        });
        services.forEach(this::translate);
        take("openejb.altdd.prefix").ifPresent(prefixes -> translated.put(Setting.DESCRIPTOR_PREFIX.key(), prefixes));
        take(CLOSE);
        unread.keySet().stream()
                .filter(key -> VENDORS.matcher(key).matches()
                        || services.keySet().stream()
                                .anyMatch(id -> key.regionMatches(true, 0, id + ".", 0, id.length() + 1)))
                .forEach(ignored::add);
    }

    /** Whether one of some properties is OpenEJB's: by its prefix, or as part of a service that they declare. */
    public static boolean isAmongOwn(String key, Map<String, String> properties) {
        return VENDORS.matcher(key).matches()
                || Stream.concat(
                                BUILT_IN.keySet().stream(),
                                properties.keySet().stream()
                                        .filter(id -> DECLARATION
                                                .matcher(properties.getOrDefault(id, ""))
                                                .matches()))
                        .anyMatch(id -> (key + ".").regionMatches(true, 0, id + ".", 0, id.length() + 1));
    }

    public Map<String, String> translated() {
        return translated;
    }

    /** The keys that have no meaning here. */
    public Set<String> ignored() {
        return ignored;
    }

    private void translate(String id, String type) {
        switch (type) {
            case "datasource" -> dataSource(id);
            case "queue" ->
                translated.put(
                        KeyFamily.QUEUE.key(id), take(id + ".destination").orElse(id));
            case "topic" ->
                translated.put(
                        KeyFamily.TOPIC.key(id), take(id + ".destination").orElse(id));
            case "stateless" -> copy(id, Setting.STATELESS_POOL_SIZE.key(), "PoolSize", "MaxSize");
            case "stateful" -> {
                copy(id, Setting.STATEFUL_MAX_ACTIVE.key(), "PoolSize", "Capacity");
                duration(id + ".TimeOut", ChronoUnit.MINUTES, Setting.STATEFUL_TIMEOUT);
                duration(id + ".AccessTimeout", ChronoUnit.MILLIS, Setting.ACCESS_TIMEOUT);
            }
            case "singleton" -> duration(id + ".AccessTimeout", ChronoUnit.MILLIS, Setting.ACCESS_TIMEOUT);
            case "transactionmanager" -> {
                duration(id + ".defaultTransactionTimeoutSeconds", ChronoUnit.SECONDS, Setting.TRANSACTION_TIMEOUT);
                duration(id + ".defaultTransactionTimeout", ChronoUnit.SECONDS, Setting.TRANSACTION_TIMEOUT);
            }
            // The container's own factory answers to any name.
            case "connectionfactory", "queueconnectionfactory", "topicconnectionfactory" -> {}
            default -> ignored.add(id);
        }
    }

    /** A server's driver is used as it is named, without XA, as in OpenEJB. For an embedded database, XA costs no setup. */
    private void dataSource(String id) {
        String url = take(id + ".JdbcUrl").orElse("jdbc:hsqldb:mem:hsqldb");
        boolean embedded = url.matches("(?s)jdbc:(h2|hsqldb|derby):.*");
        translated.put(KeyFamily.DATA_SOURCE_URL.key(id), url);
        take(id + ".JdbcDriver")
                .filter(any -> !embedded)
                .ifPresent(driver -> translated.put(KeyFamily.DATA_SOURCE_CLASS.key(id), driver));
        translated.put(KeyFamily.DATA_SOURCE_USER.key(id), "sa");
        copy(id, KeyFamily.DATA_SOURCE_USER.key(id), "UserName");
        take(id + ".Password").ifPresent(password -> translated.put(KeyFamily.DATA_SOURCE_PASSWORD.key(id), password));
        copy(id, KeyFamily.DATA_SOURCE_TRANSACTIONAL.key(id), "JtaManaged");
        copy(id, KeyFamily.DATA_SOURCE_POOL_SIZE.key(id), "MaxActive", "MaxTotal");
    }

    private void copy(String id, String key, String... properties) {
        for (String property : properties) {
            takeUnlessNegative(id + "." + property).ifPresent(value -> translated.put(key, value));
        }
    }

    /** Reads {@code 20}, {@code 30 seconds} or {@code 1 hour and 10 minutes}. */
    private void duration(String key, ChronoUnit plainUnit, Setting<?> setting) {
        takeUnlessNegative(key).ifPresent(text -> {
            if (!PART_OF_DURATION.matcher(text).replaceAll("").isEmpty()) {
                throw new Problem(key, "expected a duration such as 30 seconds, not \"" + text + "\".");
            }
            Duration total = PART_OF_DURATION
                    .matcher(text)
                    .results()
                    .map(part -> Duration.of(
                            Long.parseLong(part.group(1)),
                            part.group(2).isEmpty() ? plainUnit : unit(part.group(2), key)))
                    .reduce(Duration.ZERO, Duration::plus);
            translated.put(
                    setting.key(), total.toMillisPart() == 0 ? total.toSeconds() + "s" : total.toMillis() + "ms");
        });
    }

    private static ChronoUnit unit(String word, String key) {
        String stem = word.toUpperCase(Locale.ROOT).replaceFirst("^MS$|^MILLI.*", "MILLIS");
        return Stream.of(ChronoUnit.SECONDS, ChronoUnit.MINUTES, ChronoUnit.HOURS, ChronoUnit.DAYS, ChronoUnit.MILLIS)
                .filter(unit -> unit.name().startsWith(stem))
                .findFirst()
                .orElseThrow(() -> new Problem(key, "\"" + word + "\" is no unit from milliseconds to days."));
    }

    /** A negative number means no limit there, and is left for the list of what is ignored. */
    private Optional<String> takeUnlessNegative(String key) {
        return unread.getOrDefault(key, "").strip().startsWith("-") ? Optional.empty() : take(key);
    }

    private Optional<String> take(String key) {
        return Optional.ofNullable(unread.remove(key)).map(String::strip);
    }
}
