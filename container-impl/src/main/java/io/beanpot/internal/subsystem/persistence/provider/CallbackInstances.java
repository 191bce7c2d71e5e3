package io.beanpot.internal.subsystem.persistence.provider;

import io.beanpot.internal.support.lang.Teardown;
import jakarta.enterprise.inject.spi.Unmanaged;
import jakarta.inject.Inject;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** The instances of a unit's entity listeners and converters, which CDI makes and injects. */
public final class CallbackInstances {
    private final UnitSetup setup;
    private final Map<Class<?>, Unmanaged<?>> factories = new ConcurrentHashMap<>();
    private final Teardown made = new Teardown();

    public CallbackInstances(UnitSetup setup) {
        this.setup = setup;
    }

    /** Whether CDI could make one. */
    public static boolean isConstructible(Class<?> type) {
        return Stream.of(type.getDeclaredConstructors())
                .anyMatch(constructor ->
                        constructor.getParameterCount() == 0 || constructor.isAnnotationPresent(Inject.class));
    }

    /** A new instance, which its holder is told to forget before it is destroyed. */
    public <T> T create(Class<T> type, Runnable forget) {
        var created = factories
                .computeIfAbsent(type, any -> new Unmanaged<>(setup.beanManager(), type))
                .newInstance()
                .produce()
                .inject()
                .postConstruct();
        made.then(() -> {
            forget.run();
            created.preDestroy().dispose();
        });
        return type.cast(created.get());
    }

    public void destroy() {
        made.close();
    }
}
