package io.beanpot.test.internal.datafile;

import org.jspecify.annotations.Nullable;

/**
 * A value as a file has it.
 *
 * @param text none for the format's own way of saying null
 * @param shown what a spreadsheet displays, if it holds a number or a date, whose text is then in standard notation
 */
public record Cell(
        int line, @Nullable String text, @Nullable String shown) {

    Cell(int line, @Nullable String text) {
        this(line, text, null);
    }

    boolean isBlank() {
        return text == null || text.isBlank();
    }
}
