package io.beanpot.test.internal.dataset;

import io.beanpot.test.internal.schema.Column;
import io.beanpot.test.internal.schema.Table;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** Follows foreign keys among rows that are in memory. */
final class ForeignKeyLinks {
    private record End(Table table, List<Column> columns) {}

    private final Function<Table, List<Row>> rows;
    private final Map<End, Map<List<?>, List<Row>>> indexes = new HashMap<>();

    ForeignKeyLinks(Function<Table, List<Row>> rows) {
        this.rows = rows;
    }

    /** The rows that a row refers to. */
    Stream<Row> targetsOf(Row row) {
        return row.table.references().stream()
                .flatMap(key -> find(row, key.columns(), new End(key.target(), key.targetColumns())));
    }

    Stream<Row> referrersOf(Row row) {
        return row.table.referrers().stream()
                .flatMap(key -> find(row, key.targetColumns(), new End(key.table(), key.columns())));
    }

    private Stream<Row> find(Row row, List<Column> own, End other) {
        return row.link(own).stream()
                .flatMap(link -> indexes.computeIfAbsent(other, this::index).getOrDefault(link, List.of()).stream());
    }

    private Map<List<?>, List<Row>> index(End end) {
        Map<List<?>, List<Row>> index = new HashMap<>();
        for (Row row : rows.apply(end.table())) {
            row.link(end.columns())
                    .ifPresent(link -> index.computeIfAbsent(link, any -> new ArrayList<>(1))
                            .add(row));
        }
        return index;
    }
}
