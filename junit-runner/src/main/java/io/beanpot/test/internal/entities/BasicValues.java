package io.beanpot.test.internal.entities;

import io.beanpot.internal.support.problem.Causes;
import io.beanpot.internal.support.reflect.Members;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.net.MalformedURLException;
import java.net.URI;
import java.net.URL;
import java.time.Clock;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TimeZone;
import java.util.UUID;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/** Makes the values of attributes that have one column. */
record BasicValues(ValueLimits limits, Clock clock, RandomGenerator random, Pick pick) {
    /** Which to take of a type that has only a few values. A random flag could hide a row, so {@link #ANY} leaves flags off. */
    enum Pick {
        FIRST,
        LAST,
        ANY
    }

    private static final Map<Class<?>, List<?>> FEW = Map.of(
            Boolean.class, List.of(false, true),
            Currency.class,
                    Stream.of("EUR", "USD", "JPY").map(Currency::getInstance).toList(),
            Locale.class, List.of(Locale.GERMANY, Locale.US, Locale.JAPAN),
            ZoneOffset.class, List.of(ZoneOffset.UTC, ZoneOffset.ofHoursMinutes(5, 30)),
            ZoneId.class, List.of(ZoneId.of("Europe/Berlin"), ZoneId.of("America/Argentina/Buenos_Aires")),
            TimeZone.class, List.of(TimeZone.getTimeZone("Europe/Berlin"), TimeZone.getTimeZone("Asia/Tokyo")),
            Class.class, List.of(String.class, Integer.class));

    static UUID uuid(RandomGenerator random) {
        return new UUID((random.nextLong() & ~0xF000L) | 0x4000L, (random.nextLong() >>> 2) | Long.MIN_VALUE);
    }

    /** Nothing for a type that only the application knows how to make. */
    Optional<Object> ordinary() {
        AttributeSlot slot = limits.slot();
        Type declared = slot.attribute().access().declaredType();
        return make(slot.type(), slot.isElement() ? slot.type() : declared, 0);
    }

    Stream<BoundaryValue> boundaries() {
        Class<?> type = limits.slot().type();
        if (type == String.class) {
            return new TextGenerator(limits, random).boundaries();
        } else if (NumberGenerator.makes(type)) {
            return new NumberGenerator(limits, type, random).boundaries();
        } else if (TimeGenerator.makes(type)) {
            return new TimeGenerator(limits, type, clock, random).boundaries();
        } else if (type == byte[].class) {
            return Stream.of(new BoundaryValue(limits.maxLength() + " bytes", bytes(limits.maxLength())));
        } else if (type == Character.class) {
            return Stream.of(new BoundaryValue("a non-ASCII character", 'Ж'));
        }
        return few(type).stream().map(value -> new BoundaryValue("the value " + EntityState.show(value), value));
    }

    private Optional<Object> make(Class<?> type, Type declared, int depth) {
        List<?> few = few(type);
        if (!few.isEmpty()) {
            List<?> valid =
                    depth == 0 ? few.stream().filter(limits.slot()::accepts).toList() : few;
            int index = pick == Pick.LAST
                    ? valid.size() - 1
                    : pick == Pick.FIRST || type == Boolean.class ? 0 : random.nextInt(Math.max(1, valid.size()));
            return valid.isEmpty() ? Optional.empty() : Optional.of(valid.get(index));
        } else if (NumberGenerator.makes(type)) {
            return Optional.of(new NumberGenerator(limits, type, random).ordinary());
        } else if (TimeGenerator.makes(type)) {
            return Optional.of(new TimeGenerator(limits, type, clock, random).ordinary());
        } else if (type == UUID.class) {
            return Optional.of(uuid(random));
        } else if (type == byte[].class) {
            return Optional.of(bytes(Math.min(limits.safeLength(), Math.max(limits.minLength(), 16))));
        }
        return fromText(type).or(() -> depth > 4 ? Optional.empty() : composite(type, declared, depth + 1));
    }

    private Optional<Object> fromText(Class<?> type) {
        TextGenerator texts = new TextGenerator(limits, random);
        if (type.isAssignableFrom(String.class)) { // Also for Serializable, which is stored as it is serialized.
            return Optional.of(texts.ordinary());
        } else if (type == char[].class) {
            return Optional.of(texts.ordinary().toCharArray());
        } else if (type == Character.class) {
            return Optional.of((char) random.nextInt('A', 'Z' + 1));
        } else if (type == URI.class || type == URL.class) {
            URI uri = URI.create("https://example.org/" + random.nextInt(1_000_000));
            try {
                return Optional.of(type == URI.class ? uri : uri.toURL());
            } catch (MalformedURLException e) {
                throw new IllegalStateException(e);
            }
        }
        return Optional.empty();
    }

    /** What a converter, JSON or an SQL array puts in one column. */
    private Optional<Object> composite(Class<?> type, Type declared, int depth) {
        if (type.isArray()) {
            return container(type, depth, type.getComponentType());
        } else if (declared instanceof ParameterizedType generic && CollectionFactory.makes(type)) {
            return container(type, depth, generic.getActualTypeArguments());
        } else if (type.isRecord()) {
            Type[] types = Stream.of(type.getRecordComponents())
                    .map(RecordComponent::getGenericType)
                    .toArray(Type[]::new);
            return all(depth, types).map(components -> construct(type, components));
        }
        return Optional.empty();
    }

    /** The slot's size is that of the outermost one. */
    private Optional<Object> container(Class<?> type, int depth, Type... parts) {
        int size = depth == 1 ? Math.max(1, limits.minLength()) : 1;
        List<List<Object>> entries = Stream.generate(() -> all(depth, parts))
                .limit(size)
                .flatMap(Optional::stream)
                .map(List::of)
                .toList();
        return Optional.of(entries).filter(made -> made.size() == size).map(made -> CollectionFactory.of(type, made));
    }

    private Optional<Object[]> all(int depth, Type... types) {
        Object[] values = Stream.of(types)
                .flatMap(type -> (type instanceof ParameterizedType generic ? generic.getRawType() : type)
                                instanceof Class<?> raw
                        ? make(Members.boxed(raw), type, depth).stream()
                        : Stream.empty())
                .toArray();
        return values.length == types.length ? Optional.of(values) : Optional.empty();
    }

    private static Object construct(Class<?> record, Object[] components) {
        Class<?>[] types = Stream.of(record.getRecordComponents())
                .map(RecordComponent::getType)
                .toArray(Class<?>[]::new);
        try {
            return Members.accessible(record.getDeclaredConstructor(types)).newInstance(components);
        } catch (ReflectiveOperationException e) {
            throw new IllegalArgumentException(
                    record.getSimpleName() + " refuses " + List.of(components) + ": " + Causes.root(e), e);
        }
    }

    private byte[] bytes(int length) {
        byte[] bytes = new byte[length];
        random.nextBytes(bytes);
        return bytes;
    }

    private static List<?> few(Class<?> type) {
        return type.isEnum() ? List.of(type.getEnumConstants()) : FEW.getOrDefault(type, List.of());
    }
}
