package io.beanpot.test.internal.entities;

import static java.util.stream.Collectors.toSet;

import io.beanpot.internal.support.mapping.MappedAttribute.Nature;
import io.beanpot.internal.support.reflect.Hierarchy;
import io.beanpot.internal.support.reflect.Members;
import jakarta.persistence.PersistenceUnitUtil;
import java.lang.reflect.Modifier;
import java.math.BigDecimal;
import java.net.URL;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.util.Calendar;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Captures an entity's attributes in a form that is equal wherever the database has kept them. */
record EntityState(PersistenceUnitUtil ids) {
    private static final int SHOWN = 40;
    private static final int MAX_DEPTH = 8;

    /** By path. An embedded value that is null has null in each part, as the database cannot tell the two apart. */
    Map<String, Object> of(List<AttributeSlot> slots, @Nullable Object owner) {
        Map<String, Object> values = new LinkedHashMap<>();
        for (AttributeSlot slot : slots) {
            if (!slot.attribute().automatic() && slot.attribute().mappedBy().isEmpty()) {
                values.putAll(of(slot, slot.valueIn(owner)));
            }
        }
        return values;
    }

    static Object comparable(@Nullable Object value) {
        return comparable(value, 0);
    }

    static String show(@Nullable Object value) {
        Object plain = comparable(value);
        String text = plain instanceof BigDecimal number
                ? number.toPlainString()
                : plain.equals(Optional.empty()) ? "null" : plain.toString();
        String cut = text.codePoints().count() > SHOWN
                ? text.substring(0, text.offsetByCodePoints(0, SHOWN)) + "… (" + text.length() + " characters)"
                : text;
        return value instanceof String ? '"' + cut + '"' : cut;
    }

    private Map<String, Object> of(AttributeSlot slot, @Nullable Object value) {
        return switch (slot.attribute().nature()) {
            case BASIC -> Map.of(slot.path(), comparable(value));
            case EMBEDDED -> of(slot.parts(), value);
            case ENTITY -> Map.of(slot.path(), comparable(value == null ? null : ids.getIdentifier(value)));
            case INVERSE -> Map.of();
            case COLLECTION -> {
                List<AttributeSlot> parts = slot.parts();
                // The key of a map of entities may be an attribute of theirs, which a generated key is not.
                int first = parts.get(parts.size() - 1).is(Nature.ENTITY) ? parts.size() - 1 : 0;
                List<Object> elements = CollectionFactory.entriesOf(value).stream()
                        .flatMap(entry ->
                                IntStream.range(first, parts.size()).mapToObj(i -> of(parts.get(i), entry.get(i))))
                        .flatMap(values -> values.values().stream())
                        .sorted(Comparator.comparing(String::valueOf))
                        .toList();
                yield Map.of(slot.path(), elements);
            }
        };
    }

    @SuppressWarnings("JavaUtilDate") // Entities still have them.
    private static Object comparable(@Nullable Object value, int depth) {
        if (value == null || depth > MAX_DEPTH) {
            return Optional.empty();
        } else if (value instanceof BigDecimal number) {
            return number.stripTrailingZeros();
        } else if (value instanceof Timestamp time) {
            return time.toInstant();
        } else if (value instanceof java.util.Date date) {
            return Instant.ofEpochMilli(date.getTime());
        } else if (value instanceof Calendar calendar) {
            return calendar.toInstant();
        } else if (value instanceof TemporalAccessor time && time.isSupported(ChronoField.INSTANT_SECONDS)) {
            return Instant.from(time);
        } else if (value instanceof URL) {
            return value.toString(); // Its equals would ask a name server.
        } else if (value instanceof byte[] bytes) {
            return HexFormat.of().formatHex(bytes);
        } else if (value.getClass().isArray() || CollectionFactory.makes(value.getClass())) {
            Stream<Object> entries = CollectionFactory.entriesOf(value).stream()
                    .map(entry -> entry.stream()
                            .map(part -> comparable(part, depth + 1))
                            .toList());
            return value instanceof Set || value instanceof Map ? entries.collect(toSet()) : entries.toList();
        } else if (value instanceof Enum || value.getClass().getModule().isNamed()) {
            return value;
        }
        Hierarchy hierarchy = new Hierarchy(value.getClass());
        return hierarchy.classes().stream()
                .flatMap(type -> hierarchy.fieldsOf(type).stream())
                .filter(field ->
                        !Modifier.isStatic(field.getModifiers()) && !Modifier.isTransient(field.getModifiers()))
                .map(field -> comparable(Members.read(Members.accessible(field), value), depth + 1))
                .toList();
    }
}
