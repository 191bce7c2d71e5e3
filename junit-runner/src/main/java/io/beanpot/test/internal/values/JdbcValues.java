package io.beanpot.test.internal.values;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.beanpot.internal.support.sql.Vendor;
import io.beanpot.test.internal.schema.Column;
import io.beanpot.test.internal.schema.ColumnKind;
import java.io.ByteArrayInputStream;
import java.math.BigDecimal;
import java.sql.Blob;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Passes the values of columns to a driver and takes them from it. */
public record JdbcValues(Optional<Vendor> vendor) {
    public boolean isPostgreSql() {
        return vendor.equals(Optional.of(Vendor.POSTGRESQL));
    }

    public boolean isH2() {
        return vendor.equals(Optional.of(Vendor.H2));
    }

    public void bind(PreparedStatement statement, int index, Column column, @Nullable Object value)
            throws SQLException {
        if (value == null) {
            statement.setNull(index, Types.NULL);
        } else if (column.isLargeObject()) {
            byte[] bytes = value instanceof String text ? text.getBytes(UTF_8) : (byte[]) value;
            statement.setBlob(index, new ByteArrayInputStream(bytes), bytes.length);
        } else if (value instanceof BigDecimal number
                && column.kind() == ColumnKind.INTEGER
                && number.toBigInteger().bitLength() < Long.SIZE) {
            statement.setLong(index, number.longValue()); // An index would not serve a comparison with a decimal.
        } else if (value instanceof Boolean truth
                && isPostgreSql()
                && column.typeName().equals("bit")) {
            statement.setObject(index, truth ? "1" : "0", Types.OTHER);

        } else if (value instanceof List<?> array && !isPostgreSql()) {
            statement.setObject(index, SqlArrays.toJava(array));
        } else if (isPostgreSql() && (value instanceof String || value instanceof List)) {
            // Without a type, the server reads it as whatever the column is.
            statement.setObject(
                    index, value instanceof List<?> array ? SqlArrays.toPostgreSql(array) : value, Types.OTHER);
        } else if (isH2() && column.kind() == ColumnKind.JSON) {
            statement.setBytes(index, value.toString().getBytes(UTF_8)); // H2 would make a JSON string of a text.
        } else {
            statement.setObject(index, value);
        }
    }

    public @Nullable Object read(ResultSet row, int index, Column column) throws SQLException {
        if (column.isLargeObject()) {
            Blob blob = row.getBlob(index);
            byte[] bytes = blob == null ? null : blob.getBytes(1, (int) blob.length());
            return bytes != null && column.kind().isText() ? new String(bytes, UTF_8) : bytes;
        }
        Object value = switch (column.kind()) {
            case TEXT, JSON, OTHER -> row.getString(index);
            case PADDED_TEXT -> ColumnValues.unpadded(requireNonNullElse(row.getString(index), ""));
            case INTEGER -> row.getBigDecimal(index);
            case DECIMAL ->
                isPostgreSql() && row.getObject(index) instanceof Double notFinite
                        ? notFinite
                        : (Object) row.getBigDecimal(index);
            case REAL -> row.getFloat(index);
            case DOUBLE -> row.getDouble(index);
            case BOOLEAN -> row.getBoolean(index);
            case DATE -> row.getObject(index, LocalDate.class);
            case TIME -> row.getObject(index, LocalTime.class);
            case ZONED_TIME -> row.getObject(index, OffsetTime.class);
            case TIMESTAMP -> row.getObject(index, LocalDateTime.class);
            case ZONED_TIMESTAMP -> row.getObject(index, OffsetDateTime.class);
            case BINARY -> row.getBytes(index);
            case UUID -> row.getObject(index, UUID.class);
            case ARRAY -> row.getArray(index);
        };
        return row.wasNull() ? null : value instanceof java.sql.Array array ? SqlArrays.read(array) : value;
    }
}
