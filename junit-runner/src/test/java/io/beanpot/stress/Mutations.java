package io.beanpot.stress;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.beanpot.internal.support.problem.Causes;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Spoils valid input in seeded ways. {@code -Dstress=full} asks for twenty times as many. */
final class Mutations {
    private static final List<String> FRAGMENTS = List.of(
            "",
            " ",
            "\n",
            "\t",
            "\0",
            "\"",
            "'",
            "\\",
            ",",
            ";",
            ":",
            "=",
            "-",
            "/",
            "*",
            "#",
            "&",
            "$",
            "${",
            "{",
            "}",
            "[",
            "]",
            "(",
            ")",
            "<",
            ">",
            "</",
            "/*",
            "--",
            "$$",
            "0",
            "-1",
            "99999999999999999999",
            "2147483648",
            "1e999",
            "1e999999999999",
            ".",
            "..",
            "null",
            "[now+99999999999y]",
            "[base64]=",
            "[text x]",
            "regex:(",
            "*a",
            "&a ",
            "!!x ",
            "? ",
            "|",
            "İ",
            "ß",
            "😀",
            "\uFEFF",
            "java.lang.String",
            "int",
            "Last",
            "x".repeat(5000));

    private Mutations() {}

    /** Each input gives a result, or an exception of the given type with a message of its own. */
    static void assertClearOutcomes(
            int quickCount, byte[] valid, Class<? extends Exception> clear, Consumer<byte[]> reader) {
        reader.accept(valid);
        long first = Long.getLong("stress.seed", 1) << 20;
        Map<String, String> unclear = new TreeMap<>();
        for (long seed = first;
                seed < first + quickCount * ("full".equals(System.getProperty("stress")) ? 20L : 1L);
                seed++) {
            byte[] input = spoil(valid, new Random(seed * 0x9E3779B97F4A7C15L));
            Throwable failure = catchThrowable(() -> reader.accept(input));
            if (failure != null && (!clear.isInstance(failure) || isBare(failure))) {
                String place = Stream.of(Causes.root(failure).getStackTrace())
                        .filter(frame -> frame.getClassName().startsWith("io.beanpot"))
                        .limit(1)
                        .toList()
                        .toString();
                unclear.putIfAbsent(place, "seed " + seed + ": " + failure);
            }
        }
        assertThat(unclear.entrySet().stream().map(entry -> "\n" + entry.getKey() + " " + entry.getValue()))
                .isEmpty();
    }

    private static boolean isBare(Throwable failure) {
        return failure.getMessage() == null
                || failure instanceof NumberFormatException
                || failure.getMessage().matches("(?s).*(NullPointerException|Cannot invoke \"|out of bounds).*");
    }

    private static byte[] spoil(byte[] valid, Random random) {
        String text = new String(valid, ISO_8859_1);
        for (int change = random.nextInt(3); change >= 0; change--) {
            int from = random.nextInt(text.length() + 1);
            int to = Math.min(text.length(), from + random.nextInt(12));
            String fragment =
                    new String(FRAGMENTS.get(random.nextInt(FRAGMENTS.size())).getBytes(UTF_8), ISO_8859_1);
            List<MatchResult> words = Pattern.compile("(?<=[>\"'=,:] ?)[\\w.$-]+")
                    .matcher(text)
                    .results()
                    .toList();
            MatchResult word = words.isEmpty() ? null : words.get(random.nextInt(words.size()));
            text = switch (random.nextInt(word == null ? 5 : 9)) {
                case 0 -> text.substring(0, from) + fragment + text.substring(from);
                case 1 -> text.substring(0, from) + fragment + text.substring(to);
                case 2 -> text.substring(0, to) + text.substring(from);
                case 3 ->
                    text.substring(0, from)
                            + (char) random.nextInt(256)
                            + text.substring(Math.min(text.length(), from + 1));
                case 4 -> withoutALine(text, random);
                // These keep the syntax, and so reach what lies behind the parser.
                case 5 ->
                    text.substring(0, word.start())
                            + words.get(random.nextInt(words.size())).group()
                            + text.substring(word.end());
                default -> text.substring(0, word.start()) + fragment + text.substring(word.end());
            };
        }
        return text.getBytes(ISO_8859_1);
    }

    private static String withoutALine(String text, Random random) {
        List<String> lines = new ArrayList<>(List.of(text.split("\n", -1)));
        lines.remove(random.nextInt(lines.size()));
        return String.join("\n", lines);
    }
}
