package io.beanpot.internal.core.config;

import java.net.URI;
import java.nio.charset.Charset;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The syntax of configuration values. Each parser throws {@link IllegalArgumentException} with what it expected. */
final class ValueParsers {
    private static final Pattern DURATION = Pattern.compile("(\\d{1,9}) ?(ms|s|m|h|d)");

    private static final Pattern SIZE = Pattern.compile("(?i)([1-9]\\d{0,8}) ?(B|KB|MB|GB)");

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

    static Optional<Boolean> optionalFlag(String text) {
        return text.isEmpty() ? Optional.empty() : Optional.of(flag(text));
    }

    /** In bytes. A KB has 1,024 of them. */
    static long size(String text) {
        Matcher matcher = SIZE.matcher(text);
        if (!matcher.matches()) {
            throw new IllegalArgumentException("a size such as 500B, 16KB, 10MB or 1GB");
        }
        int power = List.of("B", "KB", "MB", "GB").indexOf(matcher.group(2).toUpperCase(Locale.ROOT));
        return Long.parseLong(matcher.group(1)) << (10 * power);
    }

    static Optional<Integer> optionalPort(String text) {
        if (!text.matches("\\d{0,5}") || (!text.isEmpty() && Integer.parseInt(text) > 65535)) {
            throw new IllegalArgumentException("a port up to 65535, or 0 for any free one");
        }
        return text.isEmpty() ? Optional.empty() : Optional.of(Integer.valueOf(text));
    }

    static Optional<URI> optionalMailServer(String text) {
        if (!text.matches("|smtps?://([\\w.-]+|\\[[\\p{XDigit}:]+])(:\\d{1,5})?/?")) {
            throw new IllegalArgumentException("smtp://host:port or smtps://host:port, without a user");
        }
        return text.isEmpty() ? Optional.empty() : Optional.of(URI.create(text));
    }
}
