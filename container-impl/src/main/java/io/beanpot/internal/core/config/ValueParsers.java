package io.beanpot.internal.core.config;

import java.nio.charset.Charset;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The syntax of configuration values. Each parser throws {@link IllegalArgumentException} with what it expected. */
final class ValueParsers {
    private static final Pattern DURATION = Pattern.compile("(\\d{1,9}) ?(ms|s|m|h|d)");

    private ValueParsers() {}

    static Duration duration(String text) {
        Matcher matcher = DURATION.matcher(text);
        if (!matcher.matches()) {
            throw new IllegalArgumentException("a duration such as 500ms, 30s, 5m, 2h or 1d");
        }
        long amount = Long.parseLong(matcher.group(1));
        return switch (matcher.group(2)) {
            case "ms" -> Duration.ofMillis(amount);
            case "s" -> Duration.ofSeconds(amount);
            case "m" -> Duration.ofMinutes(amount);
            case "h" -> Duration.ofHours(amount);
            case "d" -> Duration.ofDays(amount);
            default -> throw new IllegalStateException("The pattern allows an unknown unit in " + text);
        };
    }

    static Duration positiveDuration(String text) {
        Duration duration = duration(text);
        if (duration.isZero()) {
            throw new IllegalArgumentException("a duration above zero");
        }
        return duration;
    }

    static Optional<Path> optionalPath(String text) {
        try {
            return text.isEmpty()
                    ? Optional.empty()
                    : Optional.of(Path.of(text).toAbsolutePath().normalize());
        } catch (InvalidPathException e) {
            throw new IllegalArgumentException("a path", e);
        }
    }

    static List<String> list(String text) {
        return Pattern.compile("[,\\s]+")
                .splitAsStream(text)
                .filter(item -> !item.isEmpty())
                .toList();
    }

    static Optional<Duration> durationOrNever(String text) {
        return text.equals("never") ? Optional.empty() : Optional.of(duration(text));
    }

    static boolean flag(String text) {
        if (!text.equalsIgnoreCase("true") && !text.equalsIgnoreCase("false")) {
            throw new IllegalArgumentException("true or false");
        }
        return Boolean.parseBoolean(text);
    }

    static Function<String, Integer> atLeast(int minimum) {
        return text -> {
            if (!text.matches("\\d{1,9}") || Integer.parseInt(text) < minimum) {
                throw new IllegalArgumentException("a whole number from " + minimum);
            }
            return Integer.valueOf(text);
        };
    }

    static Optional<Charset> optionalCharset(String text) {
        try {
            return text.isEmpty() ? Optional.empty() : Optional.of(Charset.forName(text));
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("an encoding such as windows-1250", e);
        }
    }
}
