package io.beanpot.internal.transaction;

import io.beanpot.ContainerException;
import io.beanpot.internal.problem.Causes;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A transaction was meant to commit and did not. */
public final class CommitFailure extends ContainerException {
    private static final long serialVersionUID = 1L;

    CommitFailure(String reason, @Nullable Exception cause) {
        super("The transaction did not commit: " + reason, cause);
    }

    CommitFailure(Exception failure) {
        this(Causes.summary(reasonOf(failure)), failure);
    }

    /** Narayana's own message says nothing. The reason is its cause, or a resource's failure that it suppressed. */
    static Throwable reasonOf(Exception failure) {
        return Stream.concat(Stream.ofNullable(failure.getCause()), Stream.of(failure.getSuppressed()))
                .findFirst()
                .orElse(failure);
    }
}
