package io.beanpot.test.internal.harness;

import java.lang.reflect.Field;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The Mockito mocks that a before-all method has stubbed, where one instance runs all tests. Each test gets a new mock
 * that falls back on these, so that it sees neither the stubbing nor the calls of another.
 */
final class BeforeAllStubbing {
    private final Map<Field, Object> stubbed = new ConcurrentHashMap<>();

    /** The mock for a before-all or after-all method. */
    Object forClass(Field field) {
        return Optional.ofNullable(stubbed.get(field)).orElseGet(() -> MockitoMocks.mockFor(field));
    }

    void keepIfStubbed(Field field, Object mock) {
        if (MockitoMocks.isStubbed(mock)) {
            stubbed.put(field, mock);
        }
    }

    Optional<Object> forTest(Field field) {
        return Optional.ofNullable(stubbed.get(field)).map(mock -> MockitoMocks.fallingBackOn(mock, field));
    }
}
