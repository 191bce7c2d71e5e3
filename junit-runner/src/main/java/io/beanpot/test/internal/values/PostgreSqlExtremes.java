package io.beanpot.test.internal.values;

import io.beanpot.test.internal.schema.ColumnKind;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Optional;

/** PostgreSQL's infinite dates and its 24:00, for which its driver takes the first and last values of Java's types. */
final class PostgreSqlExtremes {
    private record Extreme(ColumnKind kind, String text, Object value) {}

    private static final List<Extreme> ALL = List.of(
            new Extreme(ColumnKind.DATE, "infinity", LocalDate.MAX),
            new Extreme(ColumnKind.DATE, "-infinity", LocalDate.MIN),
            new Extreme(ColumnKind.TIMESTAMP, "infinity", LocalDateTime.MAX),
            new Extreme(ColumnKind.TIMESTAMP, "-infinity", LocalDateTime.MIN),
            new Extreme(ColumnKind.ZONED_TIMESTAMP, "infinity", OffsetDateTime.MAX),
            new Extreme(ColumnKind.ZONED_TIMESTAMP, "-infinity", OffsetDateTime.MIN),
            new Extreme(ColumnKind.TIME, "24:00", LocalTime.MAX),
            new Extreme(ColumnKind.TIME, "24:00:00", LocalTime.MAX));

    private PostgreSqlExtremes() {}

    static Optional<Object> read(String text, ColumnKind kind) {
        return ALL.stream()
                .filter(extreme -> extreme.kind == kind && extreme.text.equalsIgnoreCase(text))
                .map(Extreme::value)
                .findFirst();
    }

    static Optional<String> spell(Object value) {
        return ALL.stream()
                .filter(extreme -> extreme.value.equals(value))
                .map(Extreme::text)
                .findFirst();
    }
}
