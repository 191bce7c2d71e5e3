package io.beanpot.test.internal.values;

import io.beanpot.test.internal.datafile.ExportedTable;
import io.beanpot.test.internal.datafile.Json;
import io.beanpot.test.internal.schema.Column;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.Temporal;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Compares and spells the values of columns. */
public final class ColumnValues {
    private static final int SHOWN = 60;

    private ColumnValues() {}

    /** An object that equals another's if the database holds the same for both values. */
    public static @Nullable Object key(@Nullable Object value, Column column) {
        if (value == null) {
            return null;
        }
        return switch (column.kind()) {
            case PADDED_TEXT -> unpadded((String) value);
            case INTEGER, DECIMAL -> value instanceof BigDecimal number ? number.stripTrailingZeros() : value;
            case REAL, DOUBLE -> ((Number) value).doubleValue() + 0.0; // Makes one of the two zeros.
            case ZONED_TIMESTAMP -> ((OffsetDateTime) value).toInstant();
            case BINARY -> ByteBuffer.wrap((byte[]) value);
            case JSON -> Optional.ofNullable(Json.valueOf((String) value));
            default -> value;
        };
    }

    /** A value as an {@link ExportedTable} has it. */
    public static @Nullable Object export(@Nullable Object value) {
        return value == null || value instanceof BigDecimal || value instanceof Boolean || value instanceof byte[]
                ? value
                : (value instanceof Double || value instanceof Float)
                                && Math.abs(Math.log10(Math.abs(((Number) value).doubleValue()))) < 15
                        ? new BigDecimal(value.toString())
                        : spell(value);
    }

    /** A value as a dataset has it, and as a {@code regex:} sees it. */
    public static String spell(Object value) {
        if (value instanceof BigDecimal number) {
            return number.toPlainString();
        } else if (value instanceof byte[] bytes) {
            return Base64.getEncoder().encodeToString(bytes);
        } else if (value instanceof Temporal && PostgreSqlExtremes.spell(value).isPresent()) {
            return PostgreSqlExtremes.spell(value).get();
        } else if (value instanceof LocalTime time) {
            return DateTimeFormatter.ISO_LOCAL_TIME.format(time);
        } else if (value instanceof LocalDateTime time) {
            return time.toLocalDate() + " " + DateTimeFormatter.ISO_LOCAL_TIME.format(time);
        } else if (value instanceof OffsetDateTime time) {
            return spell(time.toLocalDateTime()) + time.getOffset();
        }
        return value instanceof List<?> ? SqlArrays.toJson(value) : value.toString();
    }

    /** A value for a message: short, on one line, and in quotes if it is a text. */
    public static String describe(@Nullable Object value) {
        String text = value == null ? "NULL" : spell(value);
        String cut = text.length() > SHOWN ? text.substring(0, SHOWN) + "…" : text;
        return value instanceof String ? Json.quote(cut) : cut;
    }

    static String unpadded(String text) {
        return text.replaceFirst("(?<! ) +\\z", "");
    }
}
