package io.beanpot.test.internal.entities;

import static java.util.Objects.requireNonNull;

import io.beanpot.internal.support.mapping.MappedColumn;
import io.beanpot.test.internal.schema.Column;
import io.beanpot.test.internal.schema.ColumnKind;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Comparator;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The lengths, digits and bounds that an attribute allows, by its constraints or else by its mapping.
 *
 * @param actual its column in the database, which ordinary values also fit
 */
record ValueLimits(AttributeSlot slot, Optional<Column> actual) {
    /** Stands for the length of a large object. */
    private static final int LARGE = 100_000;

    static final int DEFAULT_LENGTH = 255;

    int minLength() {
        return numbers("Size|Length|CodePointLength", "min").reduce(slot.has("NotEmpty|NotBlank") ? 1 : 0, Math::max);
    }

    /** A constraint counts even where the mapping allows less, since the application accepts such a value. */
    int maxLength() {
        OptionalInt constrained = numbers("Size|Length|CodePointLength", "max")
                .filter(max -> max < Integer.MAX_VALUE)
                .min();
        return Math.min(
                LARGE,
                first(constrained, mapped(MappedColumn::length), inDatabase(Column::size))
                        .orElse(actual.isPresent() ? LARGE : DEFAULT_LENGTH));
    }

    /** The greatest length that every party allows. */
    int safeLength() {
        OptionalInt room = actual.filter(column -> column.kind().isText() || column.kind() == ColumnKind.BINARY)
                .map(Column::size)
                .orElse(OptionalInt.empty());
        return Math.max(minLength(), Math.min(maxLength(), room.orElse(LARGE)));
    }

    int scale() {
        return first(numbers("Digits", "fraction").min(), mapped(MappedColumn::scale), inDatabase(Column::scale))
                .orElse(2);
    }

    int safeScale() {
        return Math.max(0, Math.min(scale(), inDatabase(Column::scale).orElse(2)));
    }

    /** Before the point, where a decimal or a constraint limits them. */
    OptionalInt wholeDigits() {
        boolean decimal = slot.type() == BigDecimal.class || slot.type() == BigInteger.class;
        OptionalInt precision = decimal ? mapped(MappedColumn::precision) : OptionalInt.empty();
        return first(
                numbers("Digits", "integer").min(),
                precision.stream()
                        .map(digits -> digits - mapped(MappedColumn::scale).orElse(0))
                        .findAny(),
                decimal ? safeWholeDigits() : OptionalInt.empty());
    }

    OptionalInt safeWholeDigits() {
        return actual.filter(column -> column.kind() == ColumnKind.DECIMAL).stream()
                .flatMapToInt(column -> column.size().stream()
                        .map(digits -> digits - column.scale().orElse(0)))
                .findAny();
    }

    /** @param step the distance between two values */
    Optional<BigDecimal> min(BigDecimal step) {
        return Stream.of(
                        bounds("Min|DecimalMin", "value", step),
                        bounds("Range", "min", step),
                        slot.constraints("Positive").map(any -> step),
                        slot.constraints("PositiveOrZero").map(any -> BigDecimal.ZERO))
                .flatMap(bounds -> bounds)
                .max(Comparator.naturalOrder());
    }

    Optional<BigDecimal> max(BigDecimal step) {
        return Stream.of(
                        bounds("Max|DecimalMax", "value", step.negate()),
                        bounds("Range", "max", step),
                        slot.constraints("Negative").map(any -> step.negate()),
                        slot.constraints("NegativeOrZero").map(any -> BigDecimal.ZERO))
                .flatMap(bounds -> bounds)
                .min(Comparator.naturalOrder());
    }

    /** The digits of a second that the mapping keeps. */
    int fractionalDigits() {
        return Math.min(
                9,
                first(mapped(MappedColumn::scale), mapped(MappedColumn::precision), inDatabase(Column::scale))
                        .orElse(0));
    }

    private Stream<BigDecimal> bounds(String constraints, String attribute, BigDecimal inward) {
        return slot.constraints(constraints)
                .map(values -> new BigDecimal(String.valueOf(values.get(attribute)))
                        .add(Objects.equals(values.get("inclusive"), false) ? inward : BigDecimal.ZERO));
    }

    private IntStream numbers(String constraints, String attribute) {
        return slot.constraints(constraints).mapToInt(values -> (Integer) requireNonNull(values.get(attribute)));
    }

    private OptionalInt mapped(Function<MappedColumn, OptionalInt> size) {
        return slot.attribute().columns().stream().findFirst().map(size).orElse(OptionalInt.empty());
    }

    private OptionalInt inDatabase(Function<Column, OptionalInt> size) {
        return actual.map(size).orElse(OptionalInt.empty());
    }

    private static OptionalInt first(OptionalInt... choices) {
        return Stream.of(choices).flatMapToInt(OptionalInt::stream).findFirst();
    }
}
