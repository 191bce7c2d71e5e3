package io.beanpot.internal.core.config;

import static java.util.stream.Collectors.toMap;

import io.beanpot.internal.support.file.PropertiesFile;
import io.beanpot.internal.support.file.SourceFile;
import io.beanpot.internal.support.file.Whitespace;
import io.beanpot.internal.support.problem.Problem;
import io.beanpot.internal.support.problem.Problems;
import io.beanpot.internal.support.problem.Spelling;
import java.net.URL;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The value of every setting, checked once when it is loaded. */
public final class Configuration {
    private static final String PREFIX = "beanpot.";
    private static final Pattern PLACEHOLDER = Pattern.compile("\\$\\$\\{|\\$\\{([^}:]+)(?::([^}]*))?}");

    private record Entry(String value, String source) {}

    private final Map<String, Entry> entries = new TreeMap<>();

    private final Map<String, String> code;

    private Configuration(Map<String, String> code) {
        this.code = code;
    }

    /**
     * Reads the layers, each above the one before.
     *
     * @param translated the settings translated from OpenEJB's
     */
    public static Configuration load(
            ClassLoader loader, ConfigSources sources, Map<String, String> translated, Problems problems) {
        Configuration configuration = new Configuration(sources.code());
        configuration.add("defaults", sources.defaults());
        configuration.add("the translation of OpenEJB's properties", translated);
        for (String name : List.of("beanpot.properties", "beanpot-local.properties")) {
            URL location = loader.getResource(name);
            if (location != null) {
                problems.check(() -> configuration.add(SourceFile.read(location)));
            }
        }
        sources.files().forEach(file -> problems.check(() -> configuration.add(SourceFile.read(file))));
        configuration.add("the environment", configuration.environment());
        configuration.add("the system properties", systemProperties());
        configuration.add("the properties set in code", sources.code());
        configuration.entries.forEach((key, entry) -> problems.check(() -> configuration.check(key, entry)));
        return configuration;
    }

    /** The system properties on which a configuration depends now: its keys, and those that its placeholders name. */
    public static Map<String, String> systemPropertiesFor(ClassLoader loader, Map<String, String> code) {
        Configuration configuration =
                load(loader, new ConfigSources(Map.of(), List.of(), code), Map.of(), new Problems(""));
        Set<String> named = configuration.entries.values().stream()
                .flatMap(entry -> PLACEHOLDER.matcher(entry.value()).results())
                .map(placeholder -> placeholder.group(1))
                .collect(Collectors.toCollection(HashSet::new));
        Map<String, String> properties = systemProperties();
        properties.keySet().removeIf(name -> !name.startsWith(PREFIX) && !named.contains(name));
        return properties;
    }

    public <T> T get(Setting<T> setting) {
        Entry entry = entries.get(setting.key());
        return entry == null
                ? setting.parser().apply(setting.defaultValue())
                : parse(setting.key(), entry, setting.parser());
    }

    /** The values of a family's keys, by their names. */
    public <T> Map<String, T> get(KeyFamily<T> family) {
        Map<String, T> values = new TreeMap<>();
        entries.forEach((key, entry) -> family.nameIn(key)
                .filter(name -> familyOf(key).orElseThrow().pattern().endsWith("*")
                        == family.pattern().endsWith("*"))
                .ifPresent(name -> values.put(name, parse(key, entry, family.parser()))));
        return values;
    }

    /** All properties that were set in code, whether or not they are the container's. */
    public Map<String, String> setInCode() {
        return code;
    }

    /** A key and where it is set, as messages give them. */
    public String placeOf(String key) {
        Entry entry = entries.get(key);
        return entry == null ? key : key + " in " + entry.source();
    }

    private <T> T parse(String key, Entry entry, Function<String, T> parser) {
        String place = placeOf(key);
        String text = Whitespace.strip(expand(entry.value(), place));
        try {
            return parser.apply(text);
        } catch (IllegalArgumentException e) {
            throw new Problem(place, "expected " + e.getMessage() + ", not \"" + text + "\".");
        }
    }

    private void add(SourceFile file) {
        add(file.name(), PropertiesFile.parse(file));
    }

    private void add(String source, Map<String, String> layer) {
        layer.forEach((key, value) -> {
            if (key.startsWith(PREFIX)) {
                entries.put(key, new Entry(value, source));
            }
        });
    }

    private void check(String key, Entry entry) {
        Function<String, ?> parser = Setting.ALL.stream()
                .filter(setting -> setting.key().equals(key))
                .findFirst()
                .<Function<String, ?>>map(Setting::parser)
                .or(() -> familyOf(key).map(KeyFamily::parser))
                .orElseThrow(() -> new Problem(placeOf(key), "no such key. Did you mean " + nearestTo(key) + "?"));
        parse(key, entry, parser);
    }

    private static Optional<KeyFamily<?>> familyOf(String key) {
        return KeyFamily.ALL.stream()
                .filter(family -> family.nameIn(key).isPresent())
                .findFirst();
    }

    /** The key that is spelt most like one that does not exist. */
    public static String nearestTo(String key) {
        String[] words = key.split("\\.", -1);
        String name = words.length > 3 ? words[2] : "<name>";
        List<String> keys = Stream.concat(
                        Setting.ALL.stream().map(Setting::key),
                        KeyFamily.ALL.stream().map(family -> family.key(name)))
                .toList();
        return Spelling.nearest(key, keys, 1).get(0);
    }

    /** A doubled dollar sign before the brace stands for a single one, and begins no placeholder. */
    private static String expand(String value, String place) {
        return PLACEHOLDER.matcher(value).replaceAll(match -> {
            String name = match.group(1);
            if (name == null) {
                return Matcher.quoteReplacement("${");
            }
            return Stream.of(System.getProperty(name), System.getenv(name), match.group(2))
                    .filter(Objects::nonNull)
                    .findFirst()
                    .map(Matcher::quoteReplacement)
                    .orElseThrow(() -> new Problem(
                            place,
                            name + " is neither a system property nor an environment variable. Set it, or write ${"
                                    + name + ":default}, or $${ for the text itself."));
        });
    }

    /** A variable sets the key that is spelt like it: a setting's, one that a file has, or else a new one of a family. */
    private Map<String, String> environment() {
        Map<String, String> layer = new HashMap<>();
        System.getenv().forEach((variable, value) -> {
            if (variable.startsWith("BEANPOT_")) {
                Stream.concat(Setting.ALL.stream().map(Setting::key), entries.keySet().stream())
                        .filter(key -> Setting.environmentVariable(key).equals(variable))
                        .findFirst()
                        .or(() -> KeyFamily.ALL.stream()
                                .flatMap(family -> family.keyOfVariable(variable).stream())
                                .findFirst())
                        .ifPresent(key -> layer.put(key, value));
            }
        });
        return layer;
    }

    private static Map<String, String> systemProperties() {
        Properties properties = System.getProperties();
        return properties.stringPropertyNames().stream()
                .collect(toMap(key -> key, key -> properties.getProperty(key, "")));
    }

    /** Whether two names in keys are the same as far as the environment could tell. */
    public static boolean isSameName(String one, String other) {
        return Setting.environmentVariable(one).equals(Setting.environmentVariable(other));
    }
}
