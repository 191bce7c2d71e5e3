package io.beanpot.test.internal.schema;

import static java.util.stream.Collectors.toMap;

import java.util.List;
import java.util.Map;

/**
 * A table's columns and foreign keys, kept after its connection has closed.
 *
 * @param targets the table that each column refers to which is a foreign key by itself, to a primary key
 */
public record TableOutline(String name, boolean isView, List<Column> columns, Map<Column, String> targets) {
    public static TableOutline of(Table table, Schema schema) {
        return new TableOutline(
                table.toString(),
                !schema.tables().contains(table),
                table.columns(),
                table.references().stream()
                        .filter(key -> key.columns().size() == 1
                                && key.targetColumns().equals(key.target().primaryKey()))
                        .collect(toMap(
                                key -> key.columns().get(0),
                                key -> key.target().toString(),
                                (first, second) -> first)));
    }
}
