package io.beanpot.test.internal.datafile;

import java.util.List;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a table on their way into a file.
 *
 * @param rows of texts, {@code BigDecimal}s, {@code Boolean}s, byte arrays and nulls
 */
public record ExportedTable(String name, List<String> columns, List<List<@Nullable Object>> rows) {
    static boolean isText(@Nullable Object value) {
        return value instanceof String || value instanceof byte[];
    }

    /** Whether a null must be written out: a row or a column of nothing but gaps would not be read back. */
    BiPredicate<Integer, Integer> explicitNulls() {
        boolean[] filled = new boolean[columns.size()];
        rows.forEach(row -> IntStream.range(0, filled.length).forEach(i -> filled[i] |= row.get(i) != null));
        return (row, column) -> (row == 0 && !filled[column])
                || (column == 0 && rows.get(row).stream().allMatch(Objects::isNull));
    }
}
