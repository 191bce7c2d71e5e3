package io.beanpot.internal.component.invocation;

import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The bean calls in progress on each thread. */
public final class CallStack {
    private final ThreadLocal<@Nullable Invocation> innermost = new ThreadLocal<>();

    public @Nullable Invocation current() {
        return innermost.get();
    }

    /** The innermost call that passes a test. */
    public Optional<Invocation> find(Predicate<Invocation> test) {
        return Stream.iterate(current(), Objects::nonNull, call -> call.outer)
                .filter(test)
                .findFirst();
    }

    void set(@Nullable Invocation call) {
        innermost.set(call);
    }
}
