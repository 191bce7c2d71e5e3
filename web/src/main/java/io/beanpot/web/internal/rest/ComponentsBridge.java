package io.beanpot.web.internal.rest;

import io.beanpot.Action;
import jakarta.annotation.Priority;
import java.util.Optional;
import java.util.Set;
import org.glassfish.jersey.internal.inject.InjectionManager;
import org.glassfish.jersey.model.ContractProvider;
import org.glassfish.jersey.server.spi.ComponentProvider;
import org.jspecify.annotations.Nullable;

/** Jersey makes this as a service. It leads to the {@link RestComponents} of the runtime that starts, and does nothing in any other Jersey. */
@Priority(Integer.MAX_VALUE)
public final class ComponentsBridge implements ComponentProvider {
    private static final ThreadLocal<@Nullable RestComponents> STARTING = new ThreadLocal<>();

    private final Optional<RestComponents> components = Optional.ofNullable(STARTING.get());

    /** For Jersey. */
    public ComponentsBridge() {}

    static <X extends Exception> void offering(RestComponents components, Action<X> start) throws X {
        STARTING.set(components);
        try {
            start.run();
        } finally {
            STARTING.remove();
        }
    }

    @Override
    public void initialize(InjectionManager injections) {
        components.ifPresent(own -> own.initialize(injections));
    }

    @Override
    public boolean bind(Class<?> type, Set<Class<?>> contracts) {
        return components.isPresent() && components.get().bind(type, contracts, ContractProvider.NO_PRIORITY);
    }

    @Override
    public boolean bind(Class<?> type, @Nullable ContractProvider model) {
        return model == null
                ? bind(type, Set.of())
                : components.isPresent() && components.get().bind(type, model.getContracts(), model.getPriority(type));
    }

    @Override
    public void done() {
        components.ifPresent(RestComponents::bindSubResources);
    }
}
