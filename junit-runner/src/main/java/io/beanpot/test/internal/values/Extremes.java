package io.beanpot.test.internal.values;

import io.beanpot.test.internal.schema.Kind;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Optional;

/** PostgreSQL's infinite dates and its 24:00, for which its driver takes the first and last values of Java's types. */
final class Extremes {
    private record Extreme(Kind kind, String text, Object value) {}

    private static final List<Extreme> ALL = List.of(
            new Extreme(Kind.DATE, "infinity", LocalDate.MAX),
            new Extreme(Kind.DATE, "-infinity", LocalDate.MIN),
            new Extreme(Kind.TIMESTAMP, "infinity", LocalDateTime.MAX),
            new Extreme(Kind.TIMESTAMP, "-infinity", LocalDateTime.MIN),
            new Extreme(Kind.ZONED_TIMESTAMP, "infinity", OffsetDateTime.MAX),
            new Extreme(Kind.ZONED_TIMESTAMP, "-infinity", OffsetDateTime.MIN),
            new Extreme(Kind.TIME, "24:00", LocalTime.MAX),
            new Extreme(Kind.TIME, "24:00:00", LocalTime.MAX));

    private Extremes() {}

    static Optional<Object> read(String text, Kind kind) {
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
