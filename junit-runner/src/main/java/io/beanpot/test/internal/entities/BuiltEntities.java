package io.beanpot.test.internal.entities;

import io.beanpot.internal.support.mapping.MappedAttribute;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceUnitUtil;
import java.util.List;
import java.util.stream.Stream;

/**
 * A generated entity with the related ones that were generated for it, in the order in which to persist them.
 *
 * @param keys what gives an entity the ids of others, which only exist once those are persisted
 */
record BuiltEntities(Object root, List<Object> all, List<Key> keys) {
    /** A basic attribute that holds the id of another entity. */
    record Key(Object owner, MappedAttribute attribute, Object target) {}

    /** Of the entities that the root needs, one whose id is taken stands for that row, as with a table of codes. */
    @SuppressWarnings("ReferenceEquality") // That very instance.
    void persistIn(EntityManager manager) {
        PersistenceUnitUtil ids = manager.getEntityManagerFactory().getPersistenceUnitUtil();
        for (Object entity : all) {
            keys.stream()
                    .filter(key -> key.owner() == entity)
                    .forEach(key -> key.attribute().access().set(entity, ids.getIdentifier(key.target())));
            if (entity == root || !exists(entity, manager)) {
                manager.persist(entity);
            }
        }
        manager.flush();
    }

    /** The same, after others that it was given. */
    BuiltEntities after(BuiltEntities earlier) {
        return new BuiltEntities(
                root,
                Stream.concat(earlier.all.stream(), all.stream()).toList(),
                Stream.concat(earlier.keys.stream(), keys.stream()).toList());
    }

    private static boolean exists(Object entity, EntityManager manager) {
        if (manager.contains(entity)
                || !manager.getMetamodel().entity(entity.getClass()).hasSingleIdAttribute()) {
            return false;
        }
        Object id = manager.getEntityManagerFactory().getPersistenceUnitUtil().getIdentifier(entity);
        return (id instanceof Enum
                        || id instanceof String
                        || id instanceof Character
                        || (id instanceof Number number && number.longValue() != 0))
                && manager.find(entity.getClass(), id) != null;
    }
}
