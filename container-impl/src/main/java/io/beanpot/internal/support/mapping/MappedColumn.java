package io.beanpot.internal.support.mapping;

import java.util.OptionalInt;

/**
 * A column as the mapping expects it. Names are as in SQL.
 *
 * @param sqlType a constant of {@link java.sql.Types}, or one of Hibernate's
 * @param scale of a decimal, or the fractional digits of a time
 */
public record MappedColumn(
        String table,
        String name,
        int sqlType,
        boolean nullable,
        OptionalInt length,
        OptionalInt precision,
        OptionalInt scale) {

    /** Whether it is the database's column of that name. */
    public boolean isNamed(String actual) {
        return name.replaceAll("[\"`]", "").equalsIgnoreCase(actual);
    }

    public MappedColumn inTable(String other) {
        return new MappedColumn(other, name, sqlType, nullable, length, precision, scale);
    }

    /** The same without sizes, for a column whose type is given in SQL. */
    public MappedColumn unsized() {
        return new MappedColumn(
                table, name, sqlType, nullable, OptionalInt.empty(), OptionalInt.empty(), OptionalInt.empty());
    }
}
