package io.beanpot.internal.config;

import static java.util.stream.Collectors.toMap;

import io.beanpot.internal.file.PropertiesFile;
import io.beanpot.internal.file.SourceFile;
import io.beanpot.internal.problem.Problem;
import io.beanpot.internal.problem.Problems;
import io.beanpot.internal.problem.Spelling;
import java.net.URL;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The value of every setting, checked once when it is loaded. */
public final class Configuration {
    private static final String PREFIX = "beanpot.";
    private static final Pattern PLACEHOLDER = Pattern.compile("\\$\\{([^}:]+)(?::([^}]*))?}");

    private record Entry(String value, String source) {}

    private final Map<String, Entry> entries = new TreeMap<>();

    private Configuration() {}

    /**
     * Reads the layers, each above the one before.
     *
     * @param defaults the defaults of whoever starts the container, where they differ from the settings' own
     */
    public static Configuration load(
            ClassLoader loader, Map<String, String> defaults, Map<String, String> code, Problems problems) {
        Configuration configuration = new Configuration();
        configuration.add("defaults", defaults);
        for (String name : List.of("beanpot.properties", "beanpot-local.properties")) {
            URL location = loader.getResource(name);
            if (location != null) {
                problems.check(() -> {
                    SourceFile file = SourceFile.read(location);
                    configuration.add(file.name(), PropertiesFile.parse(file));
                });
            }
        }
        configuration.add("the environment", environment());
        configuration.add("the system properties", systemProperties());
        configuration.add("the properties set in code", code);
        configuration.entries.forEach((key, entry) -> problems.check(() -> configuration.check(key, entry)));
        return configuration;
    }

    public <T> T get(Setting<T> setting) {
        Entry entry = entries.getOrDefault(setting.key(), new Entry(setting.defaultValue(), "defaults"));
        String place = setting.key() + " in " + entry.source();
        String text = expand(entry.value(), place).strip();
        try {
            return setting.parser().apply(text);
        } catch (IllegalArgumentException e) {
            throw new Problem(place, "expected " + e.getMessage() + ", not \"" + text + "\".");
        }
    }

    private void add(String source, Map<String, String> layer) {
        layer.forEach((key, value) -> {
            if (key.startsWith(PREFIX)) {
                entries.put(key, new Entry(value, source));
            }
        });
    }

    private void check(String key, Entry entry) {
        Setting.ALL.stream()
                .filter(setting -> setting.key().equals(key))
                .findFirst()
                .ifPresentOrElse(this::get, () -> {
                    List<String> keys = Setting.ALL.stream().map(Setting::key).toList();
                    throw new Problem(
                            key + " in " + entry.source(),
                            "no such key. Did you mean "
                                    + Spelling.nearest(key, keys, 1).get(0) + "?");
                });
    }

    private static String expand(String value, String place) {
        return PLACEHOLDER.matcher(value).replaceAll(match -> {
            String name = match.group(1);
            return Stream.of(System.getProperty(name), System.getenv(name), match.group(2))
                    .filter(Objects::nonNull)
                    .findFirst()
                    .map(Matcher::quoteReplacement)
                    .orElseThrow(() -> new Problem(
                            place,
                            name + " is neither a system property nor an environment variable. Set it, or write ${"
                                    + name + ":default}."));
        });
    }

    private static Map<String, String> environment() {
        return Setting.ALL.stream()
                .filter(setting -> System.getenv(setting.environmentVariable()) != null)
                .collect(toMap(Setting::key, setting -> System.getenv(setting.environmentVariable())));
    }

    private static Map<String, String> systemProperties() {
        Properties properties = System.getProperties();
        return properties.stringPropertyNames().stream()
                .collect(toMap(key -> key, key -> properties.getProperty(key, "")));
    }
}
