package io.beanpot.test.internal.datafile;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.util.Base64;
import java.util.regex.Pattern;

/** The texts with a special meaning in a dataset, such as {@code [null]}, and how to write a text that only looks like one. */
public final class CellTokens {
    public static final String NULL = "[null]";
    public static final String TEXT = "[text]";
    public static final String BASE64 = "[base64]";
    public static final String REGEX = "regex:";

    /** DbUnit's, and then Database Rider's. */
    public static final Pattern NOW = Pattern.compile(
            "\\[(?:now(?:[-+ \\d][^\\]]*)?|(day|hour|min|sec),(\\w+)|(unix_timestamp))]", Pattern.CASE_INSENSITIVE);

    /** DbUnit's may name the encoding of the bytes. */
    public static final Pattern TEXT_WITH_ENCODING = Pattern.compile("(?i)\\[text(?: ([\\w-]+))?]");

    /** Those of other tools that run code or read further files. */
    public static final Pattern UNSUPPORTED = Pattern.compile("js:|groovy:|(?i:\\[(file|url)])");

    private static final Pattern SPECIAL = Pattern.compile(
            "(?i:\\[(null|text( [\\w-]+)?|base64)])|" + REGEX + "|" + UNSUPPORTED + "|(?i:" + NOW + ")");

    /** XML cannot hold these, line ends get converted, workbooks have an escape of their own, and DbUnit takes CDATA as markup. */
    private static final Pattern FRAGILE =
            Pattern.compile("[\\p{Cc}\\u2028\\uFFFE\\uFFFF&&[^\\n\\t]]|_x\\p{XDigit}{4}_|^<!\\[CDATA\\[");

    private CellTokens() {}

    /** Whether a text is nothing but a token in brackets, which YAML would take for a list. */
    static boolean isBracketed(String text) {
        return text.equalsIgnoreCase(NULL) || NOW.matcher(text).matches();
    }

    /** A value for a format that can hold any text. */
    static String spell(Object value) {
        if (value instanceof byte[] bytes) {
            return BASE64 + Base64.getEncoder().encodeToString(bytes);
        }
        String text = value instanceof BigDecimal number ? number.toPlainString() : value.toString();
        return SPECIAL.matcher(text).lookingAt() ? TEXT + text : text;
    }

    /** A value for a format that cannot hold every character. */
    static String spellRobustly(Object value) {
        return spell(value instanceof String text && FRAGILE.matcher(text).find() ? text.getBytes(UTF_8) : value);
    }

    /** A value for a cell, where a blank means null. */
    static String spellInCell(Object value) {
        String text = spellRobustly(value);
        return text.isBlank() || Csv.isSpecial(text) ? TEXT + text : text;
    }
}
