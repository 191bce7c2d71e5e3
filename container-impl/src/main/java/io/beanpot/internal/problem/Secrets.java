package io.beanpot.internal.problem;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a server's password out of messages.
 *
 * @param password the one that is configured apart from the URL; empty for none
 */
public record Secrets(String password) {
    private static final Pattern IN_URL = Pattern.compile(
            "(?i)((?:password|pwd)=)(?![?'])[^;&\\s]*|(://[^/:@\\s]*:)[^@\\s]*(?=@)|(:thin:[^/@\\s]*/)[^@\\s]*(?=@)");

    private static final Pattern MENTION = Pattern.compile("(?i)password|passwd|pwd|secret|identified\\s+by");
    private static final Pattern LITERAL = Pattern.compile("'[^']*+'?|(?i:(?<=identified by )[^\\s']++)");

    /** Hides every string literal of a statement, or of a message about one, that speaks of a password. */
    public static String hideInStatement(String text) {
        return MENTION.matcher(text).find()
                ? new Secrets("").hide(LITERAL.matcher(text).replaceAll("'***'"))
                : text;
    }

    public String hide(String text) {
        String hidden = IN_URL.matcher(text).replaceAll("$1$2$3***");
        // Only where it stands alone: a password such as "shop" is also part of many a name.
        return password.isEmpty()
                ? hidden
                : hidden.replaceAll("(?<![\\w/.:-])" + Pattern.quote(password) + "(?![\\w/-])", "***");
    }

    /** The failure as a cause, unless it or one of its own causes tells a password. */
    public @Nullable Throwable safeCause(Throwable failure) {
        return Causes.of(failure).stream()
                        .map(Throwable::toString)
                        .allMatch(text -> hide(text).equals(text))
                ? failure
                : null;
    }

    @Override
    public String toString() {
        return "***";
    }
}
