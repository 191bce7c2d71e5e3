package io.beanpot.test.internal.harness;

import io.beanpot.internal.entry.testing.TestCode;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs steps that must all run. The first failure is the one that counts, and carries the later ones. */
public final class FailureCollector {
    private static final Set<String> ABORTS = Set.of(
            "org.opentest4j.TestAbortedException",
            "org.junit.internal.AssumptionViolatedException",
            "org.testng.SkipException");

    private @Nullable Throwable first;

    /** Whether it only says that a test's assumption does not hold. */
    static boolean isAbort(Throwable thrown) {
        return Stream.<Class<?>>iterate(thrown.getClass(), Objects::nonNull, Class::getSuperclass)
                .map(Class::getName)
                .anyMatch(ABORTS::contains);
    }

    /** Runs code, and gives what it has thrown. */
    public static Optional<Throwable> failureOf(TestCode code) {
        FailureCollector failures = new FailureCollector();
        failures.run(code);
        return failures.first();
    }

    /** Runs code in a framework's callback, which reports whatever it throws though it declares less. */
    public static void unchecked(TestCode code) {
        failureOf(code).ifPresent(FailureCollector::raise);
    }

    @SuppressWarnings({"unchecked", "DoNotCallSuggester"}) // The point is to pass the compiler by.
    public static <X extends Throwable> void raise(Throwable failure) throws X {
        throw (X) failure;
    }

    public void run(TestCode step) {
        try {
            step.run();
        } catch (Throwable thrown) {
            add(thrown);
        }
    }

    @SuppressWarnings("ReferenceEquality") // That very exception.
    public void add(Throwable failure) {
        if (first == null || (isAbort(first) && !isAbort(failure))) {
            first = failure;
        } else if (first != failure) {
            first.addSuppressed(failure);
        }
    }

    public Optional<Throwable> first() {
        return Optional.ofNullable(first);
    }

    public void rethrow() throws Throwable {
        if (first != null) {
            throw first;
        }
    }
}
