package io.beanpot.internal.core.replace;

import io.beanpot.internal.support.inject.Target;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * What a test will replace, told before the boot, so that an application may lack it.
 *
 * @param mocker makes a mock of any other type that the application lacks
 */
public record Expectations(List<Target> targets, Optional<Function<Class<?>, Object>> mocker) {}
