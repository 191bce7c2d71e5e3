package io.beanpot.internal.core.config;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Configuration keys that differ only in a name of the user's choosing. None has a default.
 *
 * @param pattern the key, with {@code *} for the name
 * @param parser throws {@link IllegalArgumentException} with what it expected
 */
public record KeyFamily<T>(String pattern, Function<String, T> parser) {
    private static final List<KeyFamily<?>> DECLARED = new ArrayList<>();

    public static final KeyFamily<String> DATA_SOURCE_PROPERTY = text("beanpot.datasource.*.property.*");
    public static final KeyFamily<String> DATA_SOURCE_URL = text("beanpot.datasource.*.url");
    public static final KeyFamily<String> DATA_SOURCE_USER = text("beanpot.datasource.*.user");
    public static final KeyFamily<String> DATA_SOURCE_PASSWORD = text("beanpot.datasource.*.password");
    public static final KeyFamily<String> DATA_SOURCE_CLASS = text("beanpot.datasource.*.class");
    public static final KeyFamily<Integer> DATA_SOURCE_POOL_SIZE =
            declare("beanpot.datasource.*.pool-size", ValueParsers.atLeast(1));
    public static final KeyFamily<Boolean> DATA_SOURCE_TRANSACTIONAL =
            declare("beanpot.datasource.*.transactional", ValueParsers::flag);
    public static final KeyFamily<ResetMode> DATA_SOURCE_RESET =
            declare("beanpot.datasource.*.reset", ResetMode::parse);
    public static final KeyFamily<String> MIGRATION_PROPERTY = text("beanpot.migration.*.property.*");
    public static final KeyFamily<List<String>> MIGRATION_FLYWAY =
            declare("beanpot.migration.*.flyway", ValueParsers::list);
    public static final KeyFamily<String> MIGRATION_LIQUIBASE = text("beanpot.migration.*.liquibase");
    public static final KeyFamily<String> QUEUE = text("beanpot.messaging.queue.*");
    public static final KeyFamily<String> TOPIC = text("beanpot.messaging.topic.*");
    public static final KeyFamily<String> PERSISTENCE_PROPERTY = text("beanpot.persistence.property.*");
    public static final KeyFamily<String> MAIL_PROPERTY = text("beanpot.mail.property.*");

    /** The families that are declared above this field, in that order. A key belongs to the first that matches it. */
    public static final List<KeyFamily<?>> ALL = List.copyOf(DECLARED);

    private static <T> KeyFamily<T> declare(String pattern, Function<String, T> parser) {
        KeyFamily<T> family = new KeyFamily<>(pattern, parser);
        DECLARED.add(family);
        return family;
    }

    private static KeyFamily<String> text(String pattern) {
        return declare(pattern, text -> text);
    }

    /** The key with a name in place of the first {@code *}. */
    public String key(String name) {
        return pattern.replaceFirst("\\*", Matcher.quoteReplacement(name));
    }

    /** The keys that remain when the first of two names is chosen. */
    public KeyFamily<T> within(String name) {
        return new KeyFamily<>(key(name), parser);
    }

    /** The first name in a key, if the key is one of this family. */
    Optional<String> nameIn(String key) {
        return match(pattern, key);
    }

    /** The key that an environment variable sets. Names that are case-sensitive, as a vendor's are, cannot be spelt there. */
    Optional<String> keyOfVariable(String variable) {
        return pattern.endsWith("*")
                ? Optional.empty()
                : match(Setting.environmentVariable(pattern), variable).map(name -> key(name.toLowerCase(Locale.ROOT)));
    }

    private static Optional<String> match(String pattern, String text) {
        if (!text.startsWith(pattern.substring(0, pattern.indexOf('*')))) {
            return Optional.empty();
        }
        Matcher matcher = Pattern.compile(Pattern.quote(pattern).replace("*", "\\E(.+?)\\Q"))
                .matcher(text);
        return matcher.matches() ? Optional.of(matcher.group(1)) : Optional.empty();
    }
}
