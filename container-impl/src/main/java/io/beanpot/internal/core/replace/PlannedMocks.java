package io.beanpot.internal.core.replace;

import io.beanpot.internal.support.inject.InjectionKey;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * What a test will replace. The boot is told beforehand, so that the application may lack it.
 *
 * @param mocker makes a mock of any other type that the application lacks
 */
public record PlannedMocks(List<InjectionKey> targets, Optional<Function<Class<?>, Object>> mocker) {}
