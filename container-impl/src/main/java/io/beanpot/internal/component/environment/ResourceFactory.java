package io.beanpot.internal.component.environment;

import io.beanpot.internal.application.model.Reference;
import io.beanpot.internal.application.model.ResourceDefinition;
import io.beanpot.internal.core.naming.Binding;
import java.util.Optional;

/** Makes the resources of one subsystem. Each method gives nothing for what is not of its kind, and the next factory is asked. */
public interface ResourceFactory {
    /** The resource for one of the application's definitions. */
    default Optional<Object> define(ResourceDefinition definition) {
        return Optional.empty();
    }

    /** A new resource for a name that nothing defines. */
    default Optional<Object> make(String name, Class<?> type) {
        return Optional.empty();
    }

    /** What a reference without a {@code lookup} means where no resource has its name, such as the only one of its type. */
    default Optional<Object> choose(String name, Class<?> type) {
        return Optional.empty();
    }

    /** What a look-up means by a name that is not bound, if the name tells. */
    default Optional<Object> guess(String name) {
        return Optional.empty();
    }

    /** What a reference of a kind of its own stands for, such as a {@code @PersistenceContext}. */
    default Optional<Binding> resolve(Reference reference, ReferenceSite site) {
        return Optional.empty();
    }

    /** How {@code inspect} lists a resource. */
    default Optional<String> describe(Object resource) {
        return Optional.empty();
    }

    /** Whether the configuration has a data source of a name, which then wins over what a descriptor maps that name to. */
    default boolean isConfigured(String name) {
        return false;
    }
}
