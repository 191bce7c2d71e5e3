package io.beanpot.internal.component.cdi;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** The resources that the container has opened for the current request, and closes with it. */
class RequestResources {
    private final Map<Object, Object> resources = new HashMap<>();
    private final List<Runnable> releases = new ArrayList<>();

    <T> T get(Object key, Class<T> type, Supplier<T> open, Consumer<T> close) {
        return type.cast(resources.computeIfAbsent(key, absent -> {
            T resource = open.get();
            releases.add(() -> close.accept(resource));
            return resource;
        }));
    }

    void release() {
        releases.forEach(Runnable::run);
    }
}
