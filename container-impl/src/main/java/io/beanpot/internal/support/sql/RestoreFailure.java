package io.beanpot.internal.support.sql;

import io.beanpot.ContainerException;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A database that is not the container's own was left otherwise than it was found. No test run may pass over that. */
public final class RestoreFailure extends ContainerException {
    private static final long serialVersionUID = 1L;

    public RestoreFailure(String message, @Nullable Throwable cause) {
        super(message, cause);
    }

    /** The one among the failures of a container's close. */
    public static Optional<RestoreFailure> in(Throwable failure) {
        return Stream.concat(Stream.of(failure), Stream.of(failure.getSuppressed()))
                .filter(RestoreFailure.class::isInstance)
                .map(RestoreFailure.class::cast)
                .findFirst();
    }
}
