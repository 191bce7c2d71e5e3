package io.beanpot.internal.support.file;

import java.util.regex.Pattern;

/** White space as people see it. */
public final class Blanks {
    private static final Pattern SURROUNDING = Pattern.compile("^[\\h\\v]+|(?<![\\h\\v])[\\h\\v]+$");

    private Blanks() {}

    /** Unlike {@link String#strip}, this also takes off the non-breaking spaces that spreadsheets and web pages leave. */
    public static String strip(String text) {
        return SURROUNDING.matcher(text).replaceAll("");
    }
}
