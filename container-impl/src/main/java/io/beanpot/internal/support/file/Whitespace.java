package io.beanpot.internal.support.file;

import java.util.regex.Pattern;

/** Strips white space, including the no-break and zero-width kinds that editors do not show. */
public final class Whitespace {
    private static final Pattern SURROUNDING = Pattern.compile("^[\\h\\v]+|(?<![\\h\\v])[\\h\\v]+$");

    private Whitespace() {}

    /** Unlike {@link String#strip}, this also takes off the non-breaking spaces that spreadsheets and web pages leave. */
    public static String strip(String text) {
        return SURROUNDING.matcher(text).replaceAll("");
    }
}
