package io.beanpot.test.internal.entities;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/** Generates numbers within an attribute's constraints and column. */
record NumberGenerator(ValueLimits limits, Class<?> type, RandomGenerator random) {
    private static final Map<Class<?>, Function<BigDecimal, Object>> TYPES = Map.of(
            Byte.class, BigDecimal::byteValue,
            Short.class, BigDecimal::shortValue,
            Integer.class, BigDecimal::intValue,
            Long.class, BigDecimal::longValue,
            Float.class, BigDecimal::floatValue,
            Double.class, BigDecimal::doubleValue,
            BigInteger.class, BigDecimal::toBigInteger,
            BigDecimal.class, number -> number);
    private static final Map<Class<?>, Long> LARGEST = Map.of(
            Byte.class, (long) Byte.MAX_VALUE,
            Short.class, (long) Short.MAX_VALUE,
            Integer.class, (long) Integer.MAX_VALUE,
            Long.class, Long.MAX_VALUE);
    private static final int USUAL_DIGITS = 4;
    private static final int FINEST_SCALE = 15;

    static boolean makes(Class<?> type) {
        return TYPES.containsKey(type);
    }

    /** A number as another type, if that can hold it. */
    static Optional<Object> exactly(Number number, Class<?> type) {
        BigDecimal value = new BigDecimal(number.toString());
        return Optional.ofNullable(TYPES.get(type))
                .map(conversion -> conversion.apply(value))
                .filter(converted -> new BigDecimal(converted.toString()).compareTo(value) == 0);
    }

    /** Small and positive, where that is allowed. */
    Object ordinary() {
        int scale = isWhole() ? 0 : limits.safeScale();
        while (!isWhole() && scale < FINEST_SCALE && lowest(scale).compareTo(highest(scale)) > 0) {
            scale++; // The bounds lie between two cents.
        }
        BigDecimal step = BigDecimal.ONE.movePointLeft(scale);
        int digits = Math.min(USUAL_DIGITS, limits.safeWholeDigits().orElse(USUAL_DIGITS));
        BigDecimal span = BigDecimal.TEN.pow(digits).subtract(step.add(step)).max(BigDecimal.ZERO);
        BigDecimal from = step.min(highest(scale).subtract(highest(scale).signum() > 0 ? BigDecimal.ZERO : span))
                .max(lowest(scale));
        BigDecimal to = from.add(span).min(highest(scale));
        return convert(from.add(to.subtract(from)
                        .add(step)
                        .multiply(BigDecimal.valueOf(random.nextDouble()))
                        .setScale(scale, RoundingMode.DOWN))
                .setScale(scale, RoundingMode.DOWN));
    }

    Stream<BoundaryValue> boundaries() {
        if (isFloating() && !limits.slot().has("Digits")) {
            double near = ((Number) ordinary()).doubleValue();
            return Stream.of(near * (1 + Math.PI / 1e5), near * (1 - Math.PI / 1e5))
                    .map(value -> convert(BigDecimal.valueOf(value)))
                    .map(value -> new BoundaryValue("the number " + value, value));
        }
        int scale = isWhole() ? 0 : limits.scale();
        BigDecimal step = BigDecimal.ONE.movePointLeft(scale);
        return Stream.of(
                        highest(scale),
                        lowest(scale),
                        highest(scale).subtract(step).max(lowest(scale)))
                .map(number -> new BoundaryValue("the number " + number.toPlainString(), convert(number)));
    }

    private BigDecimal highest(int scale) {
        BigDecimal widest = widest(scale);
        return limits.max(BigDecimal.ONE.movePointLeft(scale))
                .orElse(widest)
                .min(widest)
                .setScale(scale, RoundingMode.FLOOR);
    }

    private BigDecimal lowest(int scale) {
        BigDecimal widest = widest(scale).negate();
        if (LARGEST.containsKey(type) && widest.longValue() == -LARGEST.get(type)) {
            widest = widest.subtract(BigDecimal.ONE); // Two's complement reaches one further down.
        }
        return limits.min(BigDecimal.ONE.movePointLeft(scale))
                .orElse(widest)
                .max(widest)
                .setScale(scale, RoundingMode.CEILING);
    }

    private BigDecimal widest(int scale) {
        BigDecimal nines =
                BigDecimal.TEN.pow(limits.wholeDigits().orElse(19)).subtract(BigDecimal.ONE.movePointLeft(scale));
        Long largest = LARGEST.get(type);
        return largest == null ? nines : nines.min(BigDecimal.valueOf(largest));
    }

    private Object convert(BigDecimal number) {
        return requireNonNull(TYPES.get(type)).apply(number);
    }

    private boolean isWhole() {
        return type != BigDecimal.class && !isFloating();
    }

    private boolean isFloating() {
        return type == Double.class || type == Float.class;
    }
}
