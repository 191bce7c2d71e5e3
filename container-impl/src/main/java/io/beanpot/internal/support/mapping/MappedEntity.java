package io.beanpot.internal.support.mapping;

import java.lang.reflect.Modifier;
import java.util.List;
import java.util.function.Supplier;

/**
 * An entity class.
 *
 * @param attributes those of its id first
 * @param furtherColumns those that the provider writes for no attribute: keys of joined tables, and the discriminator
 * @param sharesTable whether other entities have rows in its table, so that its own columns must allow null
 */
public record MappedEntity(
        Class<?> type,
        List<MappedAttribute> attributes,
        int idAttributes,
        List<MappedColumn> furtherColumns,
        boolean sharesTable,
        Supplier<Object> instantiator) {

    public boolean isAbstract() {
        return Modifier.isAbstract(type.getModifiers());
    }
}
