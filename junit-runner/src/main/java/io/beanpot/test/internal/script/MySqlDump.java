package io.beanpot.test.internal.script;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.beanpot.internal.support.file.SourceFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads what {@code mysqldump} and {@code mariadb-dump} write, which is UTF-8 but for the raw bytes of its BLOBs. */
final class MySqlDump {
    /** A text in single quotes as group 1, or something in which a quote means nothing. Group 2 is a # comment. */
    static final Pattern QUOTED_OR_COMMENT = Pattern.compile(
            "(?sd)(?:\\b_binary )?'((?:[^'\\\\]++|''|\\\\.)*+)'|`[^`]*+`|\"[^\"]*+\"|/\\*.*?\\*/|--[^\\n]*+|(#[^\\n]*+)");

    private static final Pattern HEADER = Pattern.compile("\\A(/\\*M!999999|-- (MySQL|MariaDB) dump)");
    private static final Pattern ESCAPE = Pattern.compile("(?s)''|\\\\(.)");

    /** A user of the server that the dump came from. */
    private static final Pattern DEFINER =
            Pattern.compile("(?m)^(/\\*!\\d+ [^'\\n]*?|CREATE )DEFINER=`[^`]*`(@`[^`]*`)?");

    private MySqlDump() {}

    /** The text of any script. In a dump, bytes that are no UTF-8 are given as hexadecimal literals. */
    static String textOf(SourceFile file) {
        String bytes = bytesOf(file);
        if (!HEADER.matcher(bytes).find()) {
            return file.text();
        }
        String portable = DEFINER.matcher(QUOTED_OR_COMMENT.matcher(bytes).replaceAll(MySqlDump::inHexIfBinary))
                .replaceAll("$1");
        return bytes.matches("(?s).{0,2000}?SET NAMES (?!utf8).*")
                ? file.text()
                : new SourceFile(file.name(), portable.getBytes(ISO_8859_1)).text();
    }

    /** What stands between single quotes, without its escapes. Those for {@code LIKE} stay. */
    static String unescape(String quoted) {
        return ESCAPE.matcher(quoted).replaceAll(escape -> {
            String escaped = escape.group(1) == null ? "'" : escape.group(1);
            int control = "0bnrtZ".indexOf(escaped);
            return Matcher.quoteReplacement(
                    control >= 0
                            ? String.valueOf("\0\b\n\r\t\u001A".charAt(control))
                            : escaped.matches("[%_]") ? escape.group() : escaped);
        });
    }

    private static String inHexIfBinary(MatchResult part) {
        byte[] raw = part.group(1) == null ? new byte[0] : part.group(1).getBytes(ISO_8859_1);
        return Arrays.equals(raw, new String(raw, UTF_8).getBytes(UTF_8))
                ? Matcher.quoteReplacement(part.group())
                : "X'" + HexFormat.of().formatHex(unescape(part.group(1)).getBytes(ISO_8859_1)) + "'";
    }

    /** One character for each byte. */
    private static String bytesOf(SourceFile file) {
        try {
            return new String(file.open().readAllBytes(), ISO_8859_1);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
