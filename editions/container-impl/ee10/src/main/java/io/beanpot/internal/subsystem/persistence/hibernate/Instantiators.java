package io.beanpot.internal.subsystem.persistence.hibernate;

import org.hibernate.metamodel.mapping.EmbeddableMappingType;
import org.hibernate.persister.entity.EntityPersister;

/** Makes entities and embedded values as Hibernate 6 does. */
final class Instantiators {
    private Instantiators() {}

    static Object instantiate(EmbeddableMappingType type, Object[] values) {
        var factory = type.getEmbeddedValueMapping()
                .findContainingEntityMapping()
                .getEntityPersister()
                .getFactory();
        return type.getRepresentationStrategy().getInstantiator().instantiate(() -> values, factory);
    }

    static Object instantiate(EntityPersister entity) {
        return entity.getRepresentationStrategy().getInstantiator().instantiate(entity.getFactory());
    }
}
