package io.beanpot.test.internal.entities;

import com.github.curiousoddman.rgxgen.RgxGen;
import com.github.curiousoddman.rgxgen.config.RgxGenOption;
import com.github.curiousoddman.rgxgen.config.RgxGenProperties;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Generates texts within an attribute's constraints and column. */
record TextGenerator(ValueLimits limits, RandomGenerator random) {
    private static final int USUAL_LENGTH = 10;
    private static final int FOREIGN_LENGTH = 1000;
    private static final int SAMPLES = 50;
    private static final Pattern LOOKAHEAD =
            Pattern.compile("\\(\\?[=!](?:\\\\.|\\[(?:\\\\.|[^]\\\\])*+]|[^()\\[\\\\])*+\\)");

    /** Of two, three and four bytes in UTF-8. */
    private static final String NON_ASCII = "漢Жß😀é";

    String ordinary() {
        AttributeSlot slot = limits.slot();
        int length = Math.min(limits.safeLength(), Math.max(limits.minLength(), USUAL_LENGTH));
        List<String> patterns = slot.constraints("Pattern|Email")
                .map(attributes -> String.valueOf(attributes.get("regexp")))
                .filter(regexp -> !regexp.equals(".*"))
                .map(regexp -> slot.has("Email") ? regexp.replaceAll("(?<![\\\\\\[])\\.[*+]", "[a-z]+") : regexp)
                // What a pattern looks ahead for, as a password's does, is left to chance and to the next attempt.
                .map(regexp -> LOOKAHEAD.matcher(regexp).replaceAll(""))
                .sorted()
                .toList();
        boolean numeric = slot.has("Digits|(Decimal)?(Min|Max)|Range|(Positive|Negative)(OrZero)?");
        Optional<RgxGen> pattern = patterns.isEmpty() || (numeric && random.nextBoolean())
                ? Optional.empty()
                : Optional.of(
                        generator(patterns.get(patterns.size() == 1 ? 0 : random.nextInt(patterns.size())), length));
        if (slot.has("Email") && (pattern.isEmpty() || random.nextBoolean())) {
            String usual = letters(Math.max(1, Math.min(8, length - 5)))
                    + (limits.safeLength() < 20 ? "@e.io" : "@example.org");
            return usual.length() < limits.minLength() ? longestEmail(limits.minLength()) : usual;
        } else if (pattern.isPresent()) {
            return stretch(pattern.get().generate(random), limits.minLength());
        } else if (slot.has("URL")) {
            return "https://example.org/" + letters(4);
        } else if (slot.has("UUID")) {
            return BasicValues.uuid(random).toString();
        }
        return numeric ? number() : letters(length);
    }

    /** One whose text is too long loses digits, and one that is too short gains digits, or else zeros in front. */
    private String number() {
        String text = ((BigDecimal) new NumberGenerator(limits, BigDecimal.class, random).ordinary()).toPlainString();
        if (text.length() > limits.safeLength()) {
            return text.substring(0, limits.safeLength()).replaceFirst("\\.$", "");
        }
        int lacking = Math.max(0, limits.minLength() - text.length());
        return text.replaceFirst(
                "^-?", "$0" + (random.nextBoolean() ? "0" : String.valueOf(random.nextInt(1, 10))).repeat(lacking));
    }

    Stream<BoundaryValue> boundaries() {
        int max = limits.maxLength();
        Stream<BoundaryValue> longest = Stream.concat(
                Stream.of(letters(max), longestEmail(max)),
                Stream.generate(this::ordinary)
                        .limit(SAMPLES)
                        .flatMap(sample -> Stream.of(stretch(sample, max), sample)))
                .filter(text -> text.length() <= max && limits.slot().accepts(text))
                .max(Comparator.comparingInt(String::length))
                .map(text -> new BoundaryValue("a text of " + text.length() + " characters", text))
                .stream();
        int length = Math.min(limits.safeLength(), Math.max(limits.minLength(), FOREIGN_LENGTH));
        String foreign = NON_ASCII.repeat(length).substring(0, length).replaceFirst("\\p{Cs}$", "ü");
        return Stream.concat(longest, Stream.of(new BoundaryValue("non-ASCII text", foreign)));
    }

    private String letters(int length) {
        return random.ints(length, 'a', 'z' + 1)
                .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
                .toString();
    }

    /** RFC 5321 allows 64 characters before the at sign, 63 between two dots, and 254 in all. */
    private String longestEmail(int max) {
        int local = Math.max(1, Math.min(64, max - 5));
        char[] domain = letters(Math.max(1, Math.min(254, max) - local - 4)).toCharArray();
        for (int dot = 60; dot < domain.length - 1; dot += 60) {
            domain[dot] = '.';
        }
        return letters(local) + "@" + new String(domain) + ".io";
    }

    /** Repeats one of its characters, which keeps it within most patterns that have no limit of their own. */
    private String stretch(String sample, int length) {
        int at = sample.isEmpty() ? -1 : random.nextInt(sample.length());
        return at < 0 || sample.length() >= length
                ? sample
                : sample.substring(0, at)
                        + String.valueOf(sample.charAt(at)).repeat(length - sample.length())
                        + sample.substring(at);
    }

    private RgxGen generator(String regexp, int length) {
        RgxGenProperties properties = new RgxGenProperties();
        RgxGenOption.INFINITE_PATTERN_REPETITION.setInProperties(properties, random.nextInt(1, length + 2));
        return RgxGen.parse(properties, regexp);
    }
}
