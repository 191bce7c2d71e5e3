package io.beanpot.test.internal.schema;

import java.util.List;

/** Columns of one table that refer to a row of another, or of the same. */
public record ForeignKey(
        String name, Table table, List<Column> columns, Table target, List<Column> targetColumns, boolean deferrable) {}
