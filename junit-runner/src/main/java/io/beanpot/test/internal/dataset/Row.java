package io.beanpot.test.internal.dataset;

import io.beanpot.test.internal.schema.Column;
import io.beanpot.test.internal.schema.Table;
import io.beanpot.test.internal.values.ColumnValues;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The values of some of a table's columns. Two rows are never equal. */
final class Row {
    final Table table;
    final List<Column> columns;
    private final @Nullable Object[] values;
    private final String source;
    private final int line;

    /** @param source the file that has it, or nothing for a row of the database */
    Row(Table table, List<Column> columns, @Nullable Object[] values, String source, int line) {
        this.table = table;
        this.columns = columns;
        this.values = values;
        this.source = source;
        this.line = line;
    }

    @Nullable
    Object get(Column column) {
        return values[columns.indexOf(column)];
    }

    /** What equals another row's key if their values in these columns are the same. */
    List<@Nullable Object> key(List<Column> of) {
        List<@Nullable Object> key = new ArrayList<>(of.size());
        of.forEach(column -> key.add(ColumnValues.key(get(column), column)));
        return key;
    }

    /** Its key in columns that refer to a row or are referred to, unless one is missing or null. */
    Optional<List<?>> link(List<Column> of) {
        return columns.containsAll(of) && of.stream().allMatch(column -> get(column) != null)
                ? Optional.of(key(of))
                : Optional.empty();
    }

    String place() {
        return source + ":" + line;
    }
}
