package io.beanpot.test.internal.schema;

import java.sql.Types;
import java.util.Locale;
import java.util.UUID;

/** What a column holds. Each kind has one Java type, which depends on no time zone. */
public enum ColumnKind {
    TEXT,
    /** Text that the database fills up with spaces, which are dropped. */
    PADDED_TEXT,
    /** A {@code BigDecimal}, as {@link #DECIMAL} is. */
    INTEGER,
    DECIMAL,
    REAL,
    DOUBLE,
    BOOLEAN,
    DATE,
    TIME,
    ZONED_TIME,
    TIMESTAMP,
    ZONED_TIMESTAMP,
    BINARY,
    UUID,
    /** Text, compared by its meaning. */
    JSON,
    /** A list of texts, nulls and further lists. */
    ARRAY,
    /** Text that only the database can interpret. */
    OTHER;

    public boolean isText() {
        return this == TEXT || this == PADDED_TEXT;
    }

    public boolean isNumber() {
        return this == INTEGER || this == DECIMAL || this == REAL || this == DOUBLE;
    }

    public boolean hasDate() {
        return this == DATE || this == TIMESTAMP || this == ZONED_TIMESTAMP;
    }

    /** Drivers misreport some types, so the name counts first. */
    static ColumnKind of(int jdbcType, String typeName) {
        return switch (typeName.toLowerCase(Locale.ROOT)) {
            case "uuid" -> UUID;
            case "json", "jsonb" -> JSON;
            case "timestamptz" -> ZONED_TIMESTAMP;
            case "timetz" -> ZONED_TIME;
            case "oid" -> BINARY;
            case "money", "varbit" -> OTHER;
            default -> of(jdbcType);
        };
    }

    private static ColumnKind of(int jdbcType) {
        return switch (jdbcType) {
            case Types.VARCHAR, Types.NVARCHAR, Types.LONGVARCHAR, Types.LONGNVARCHAR, Types.CLOB, Types.NCLOB -> TEXT;
            case Types.CHAR, Types.NCHAR -> PADDED_TEXT;
            case Types.TINYINT, Types.SMALLINT, Types.INTEGER, Types.BIGINT -> INTEGER;
            case Types.NUMERIC, Types.DECIMAL -> DECIMAL;
            case Types.REAL -> REAL;
            case Types.FLOAT, Types.DOUBLE -> DOUBLE;
            case Types.BIT, Types.BOOLEAN -> BOOLEAN;
            case Types.DATE -> DATE;
            case Types.TIME -> TIME;
            case Types.TIME_WITH_TIMEZONE -> ZONED_TIME;
            case Types.TIMESTAMP -> TIMESTAMP;
            case Types.TIMESTAMP_WITH_TIMEZONE -> ZONED_TIMESTAMP;
            case Types.BINARY, Types.VARBINARY, Types.LONGVARBINARY, Types.BLOB, Types.JAVA_OBJECT -> BINARY;
            case Types.ARRAY -> ARRAY;
            default -> OTHER;
        };
    }
}
