package io.beanpot.internal.component.cdi;

import jakarta.enterprise.inject.spi.Annotated;
import java.util.Optional;
import java.util.function.Function;

/** An object of the container that can be injected, unless the application has a bean of that type itself. */
public record BuiltInBean<T>(Class<T> type, Function<Optional<Annotated>, T> producer) {}
