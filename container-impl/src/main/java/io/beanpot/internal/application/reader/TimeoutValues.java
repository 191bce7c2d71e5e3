package io.beanpot.internal.application.reader;

import io.beanpot.internal.support.file.XmlElement;
import io.beanpot.internal.support.problem.Problem;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** Time-outs as annotations and descriptors give them: -1 for no limit, and nothing lower. */
final class TimeoutValues {
    private static final Duration LONGEST = Duration.ofDays(100 * 365);

    private TimeoutValues() {}

    static Optional<Duration> of(XmlElement timeout) {
        return timeout.number("timeout")
                .map(value -> of(
                        value,
                        timeout.constant("unit", TimeUnit.class).orElse(TimeUnit.MILLISECONDS),
                        timeout.place()));
    }

    static Duration of(long value, TimeUnit unit, String place) {
        if (value < -1) {
            throw new Problem(place, "a time-out is -1 for none, or 0 and above, not " + value + ".");
        }
        return Duration.ofNanos(Math.min(unit.toNanos(value), LONGEST.toNanos()));
    }
}
