package io.beanpot.internal.entry.testing;

import io.beanpot.internal.container.Replacer;
import io.beanpot.internal.core.replace.Replacements;
import io.beanpot.internal.support.inject.InjectionKey;
import java.time.Clock;
import java.time.InstantSource;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/** Puts a test's mocks in the place of beans and resources. {@link Replacer} describes each step. */
public record TestReplacer(Replacer replacer, Replacements replacements, InstantSource time) {
    public boolean suits(List<InjectionKey> keys) {
        return replacer.suits(keys);
    }

    public void replace(InjectionKey key, Object value) {
        replacer.replace(key, value);
    }

    public Optional<Object> spy(InjectionKey key, Function<Supplier<Object>, Object> around) {
        return replacer.spy(key, around);
    }

    /** The container's time, in the zone of the application's own clock for that key. */
    public Clock containerClockFor(InjectionKey key) {
        return replacer.originalOf(key)
                .<Clock>map(original -> new DeferredZoneClock(time, () -> ((Clock) original.get()).getZone()))
                .orElseGet(() -> time.withZone(ZoneId.systemDefault()));
    }

    public AutoCloseable hold() {
        return replacer.hold();
    }

    public void warnOfUnmatchedNames() {
        replacer.warnOfUnmatchedNames();
    }

    public List<Object> automaticMocks() {
        return replacements.automaticMocks();
    }
}
