package io.beanpot.internal.datafile;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A value as a file has it.
 *
 * @param text none for the format's own way of saying null
 * @param shown what a spreadsheet displays, if it holds a number or a date, whose text is then in standard notation
 */
public record Cell(
        int line, @Nullable String text, @Nullable String shown) {
    private static final Pattern SURROUNDING_SPACE = Pattern.compile("^[\\h\\v]+|(?<![\\h\\v])[\\h\\v]+$");

    Cell(int line, @Nullable String text) {
        this(line, text, null);
    }

    /** Unlike {@link String#strip}, this also takes off the non-breaking spaces that spreadsheets leave. */
    public static String strip(String text) {
        return SURROUNDING_SPACE.matcher(text).replaceAll("");
    }

    boolean isBlank() {
        return text == null || text.isBlank();
    }
}
