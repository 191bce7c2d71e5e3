package io.beanpot.internal.subsystem.persistence.hibernate;

import org.hibernate.metamodel.mapping.EmbeddableMappingType;
import org.hibernate.persister.entity.EntityPersister;

/** Makes entities and embedded values as Hibernate does. Hibernate 6 has its own version of this file. */
final class Instantiators {
    private Instantiators() {}

    static Object instantiate(EmbeddableMappingType type, Object[] values) {
        return type.getRepresentationStrategy().getInstantiator().instantiate(() -> values);
    }

    static Object instantiate(EntityPersister entity) {
        return entity.getRepresentationStrategy().getInstantiator().instantiate();
    }
}
