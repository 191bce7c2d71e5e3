package io.beanpot.internal.core.replace;

import io.beanpot.internal.support.lang.Teardown;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/** The point at which a replacement takes the place of one bean or resource. */
public interface ReplacementPoint {

    /**
     * What gives the real object to a spy, if there is one.
     *
     * @param atStop takes what destroys an object that was made for this
     */
    Optional<Supplier<Object>> original(Teardown atStop);

    /** Whether the original is one for each request, session or the like, and so is to be asked for at each call. */
    default boolean isScoped() {
        return false;
    }

    /** Installs a replacement until the result is closed. */
    AutoCloseable install(Replacement replacement);

    /** A replacement point whose {@code real} object, if it has one, needs no teardown. */
    record Plain(Optional<Supplier<Object>> real, Function<Replacement, AutoCloseable> installer)
            implements ReplacementPoint {
        @Override
        public Optional<Supplier<Object>> original(Teardown atStop) {
            return real;
        }

        @Override
        public AutoCloseable install(Replacement replacement) {
            return installer.apply(replacement);
        }
    }
}
