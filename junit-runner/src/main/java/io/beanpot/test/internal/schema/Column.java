package io.beanpot.test.internal.schema;

import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * A column of a table.
 *
 * @param sql its name in quotes
 * @param size the length of a text or the precision of a number, if that is limited
 * @param scale the digits after the point, of a number or of a time's seconds, if those are limited
 * @param defaultValue an expression, or nothing
 */
public record Column(
        String name,
        String sql,
        ColumnKind kind,
        String typeName,
        OptionalInt size,
        OptionalInt scale,
        boolean nullable,
        Generation generation,
        String defaultValue) {

    /** Whether the database makes its values. */
    public enum Generation {
        NONE,
        IDENTITY,
        COMPUTED
    }

    /** Whether it only points to one of PostgreSQL's large objects. */
    public boolean isLargeObject() {
        return typeName.equals("oid");
    }

    public boolean needsValue() {
        return !nullable && generation == Generation.NONE && defaultValue.isEmpty();
    }

    @Override
    public int hashCode() {
        return name.hashCode();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Column column && name.equals(column.name);
    }

    @Override
    public String toString() {
        return name;
    }
}
