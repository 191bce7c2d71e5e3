package io.beanpot.internal.support.sql;

import io.beanpot.ContainerException;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A user's database could not be put back as it was found. This must fail the test run. */
public final class RestoreFailure extends ContainerException {
    private static final long serialVersionUID = 1L;

    public RestoreFailure(String message, @Nullable Throwable cause) {
        super(message, cause);
    }

    /** Finds it among the failures of a container's close, the first of which suppresses the others. */
    public static Optional<RestoreFailure> in(Throwable failure) {
        return Stream.concat(Stream.of(failure), Stream.of(failure.getSuppressed()))
                .filter(RestoreFailure.class::isInstance)
                .map(RestoreFailure.class::cast)
                .findFirst();
    }
}
