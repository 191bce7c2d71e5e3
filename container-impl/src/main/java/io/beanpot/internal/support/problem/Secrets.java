package io.beanpot.internal.support.problem;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Keeps passwords out of messages. Nothing marks where a password with {@code ;}, {@code &} or {@code @} in it ends, and
 * a driver that misreads one quotes pieces of it. So a URL is cut off at its password, and the pieces are hidden too.
 */
public final class Secrets {
    public static final Secrets NONE = new Secrets("", List.of());

    private static final String HIDDEN = "***";

    private static final Pattern OPTION = Pattern.compile("(?is)(?:password|passwd|pwd|secret)\\d?\\s*=(.*)");
    private static final Pattern NEXT_OPTION = Pattern.compile("[;&][\\w.]+=");

    /** In front of the host: {@code //user:password@}, unless that is a port, and Oracle's {@code user/password@}. */
    private static final Pattern BEFORE_HOST =
            Pattern.compile("(?is)(?://[^/:?;\\[]*:(?!\\d+(?:[/,)]|[?;][\\w.]+=|$))|:(?:thin|oci8?):[^/@]+/)(.*)@");

    /** In other text, where a URL may stand among words. */
    private static final Pattern IN_TEXT = Pattern.compile(
            "(?i)((?:password|pwd)=)(?![?'])[^\\s\"]*|(://[^/:@\\s]*:)(?!\\d+[/?;,)])\\S*(?=@)|(:thin:[^/@\\s]*/)\\S*(?=@)");

    private static final Pattern MENTION = Pattern.compile("(?i)password|passwd|pwd|secret(?!ar)|identified\\s+by");
    private static final Pattern LITERAL =
            Pattern.compile("(?is)'((?<=\\be')(?:[^'\\\\]++|''|\\\\.)*+|(?:[^']++|'')*+)'?|\\$(\\w*)\\$(.*?)\\$\\2\\$"
                    + "|(?<=identified\\s{1,9}by\\s{1,9})(\"[^\"]*+\"?|[^\\s']++)|(?<=password\\s{1,9})(\"[^\"]*+\"?)");

    private final String url;
    private final List<String> passwords;

    private Secrets(String url, List<String> passwords) {
        this.url = url;
        this.passwords = passwords.stream().filter(text -> !text.isBlank()).toList();
    }

    /** Those of a server: in its URL, and in those of its properties that are named like a password. */
    public static Secrets of(String url, Map<String, String> properties) {
        List<String> passwords = new ArrayList<>();
        properties.forEach((name, value) -> {
            if (MENTION.matcher(name).find()) {
                passwords.add(value);
            }
        });
        Stream.of(url.split("(?i)(?=password|passwd|pwd|secret)", -1))
                .flatMap(part -> OPTION.matcher(part).results())
                .forEach(option -> passwords.add(NEXT_OPTION.split(option.group(1), 2)[0]));
        BEFORE_HOST.matcher(hideGroup(OPTION, url)).results().forEach(found -> passwords.add(found.group(1)));
        return new Secrets(url, passwords.stream().flatMap(Secrets::withDecoded).toList());
    }

    /** Those of a statement that speaks of a password: any of its literals may be the one. */
    public static Secrets ofStatement(String sql) {
        return MENTION.matcher(sql).find()
                ? new Secrets(
                        "",
                        LITERAL.matcher(sql)
                                .results()
                                .flatMap(literal -> Stream.of(1, 3, 4, 5).map(literal::group))
                                .filter(Objects::nonNull)
                                .toList())
                : NONE;
    }

    public static String hideInUrl(String url) {
        return hideGroup(BEFORE_HOST, hideGroup(OPTION, url));
    }

    /** Hides every string literal of a statement, or of a message about one, that speaks of a password. */
    public static String hideInStatement(String text) {
        return MENTION.matcher(text).find() ? NONE.hide(LITERAL.matcher(text).replaceAll("'***'")) : text;
    }

    public String hide(String text) {
        String hidden = url.isEmpty() ? text : text.replace(url, hideInUrl(url));
        for (String password : passwords) {
            hidden = hide(password, hidden);
        }
        return IN_TEXT.matcher(hidden).replaceAll("$1$2$3" + HIDDEN);
    }

    /** The failure as a cause, unless it tells a password, or one of its causes or suppressed failures does. */
    public @Nullable Throwable safeCause(Throwable failure) {
        return Causes.of(failure).stream()
                        .flatMap(cause -> Stream.concat(Stream.of(cause), Stream.of(cause.getSuppressed())))
                        .map(Throwable::toString)
                        .allMatch(text -> hide(text).equals(text))
                ? failure
                : null;
    }

    private static String hide(String password, String text) {
        if (password.matches("[\\w.-]+")) {
            // Only where it stands alone: a password such as "shop" is also part of many a name.
            return text.replaceAll("(?i)(?<![\\w/.:-])" + Pattern.quote(password) + "(?![\\w/-])", HIDDEN);
        }
        String hidden = text.replace(password, HIDDEN);
        for (String piece : password.split("(?U)\\W+", -1)) {
            if (piece.length() > 1) {
                hidden = hidden.replaceAll("(?iU)\\b" + piece + "\\b", HIDDEN);
            }
        }
        return hidden;
    }

    private static String hideGroup(Pattern pattern, String url) {
        Matcher found = pattern.matcher(url);
        return found.find() ? url.substring(0, found.start(1)) + HIDDEN + url.substring(found.end(1)) : url;
    }

    private static Stream<String> withDecoded(String password) {
        return password.matches("(?s)(?:[^%]++|%\\p{XDigit}{2})*+")
                ? Stream.of(password, URLDecoder.decode(password, UTF_8)).distinct()
                : Stream.of(password);
    }
}
