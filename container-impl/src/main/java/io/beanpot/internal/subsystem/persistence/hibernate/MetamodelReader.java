package io.beanpot.internal.subsystem.persistence.hibernate;

import static io.beanpot.internal.subsystem.persistence.hibernate.AttributeReader.access;
import static io.beanpot.internal.subsystem.persistence.hibernate.AttributeReader.attribute;
import static io.beanpot.internal.subsystem.persistence.hibernate.AttributeReader.columnsOf;
import static io.beanpot.internal.subsystem.persistence.hibernate.AttributeReader.required;
import static java.util.Comparator.comparing;

import io.beanpot.internal.support.mapping.MappedAttribute;
import io.beanpot.internal.support.mapping.MappedColumn;
import io.beanpot.internal.support.mapping.MappedEntity;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.metamodel.mapping.BasicValuedModelPart;
import org.hibernate.metamodel.mapping.EntityDiscriminatorMapping;
import org.hibernate.metamodel.mapping.EntityIdentifierMapping;
import org.hibernate.metamodel.mapping.ModelPart;
import org.hibernate.metamodel.mapping.NonAggregatedIdentifierMapping;
import org.hibernate.metamodel.mapping.internal.SingleAttributeIdentifierMapping;
import org.hibernate.metamodel.mapping.internal.ToOneAttributeMapping;
import org.hibernate.persister.entity.EntityPersister;
import org.hibernate.persister.entity.SingleTableEntityPersister;
import org.hibernate.persister.entity.UnionSubclassEntityPersister;
import org.hibernate.persister.entity.mutation.EntityMutationTarget;

/** Translates the entities of Hibernate's metamodel into {@link MappedEntity} records. */
final class MetamodelReader {

    private MetamodelReader() {}

    static List<MappedEntity> entitiesOf(SessionFactoryImplementor factory) {
        return persistersOf(factory)
                .filter(entity -> entity.getMappedClass() != null && entity.getMappedClass() != Map.class)
                .map(MetamodelReader::entity)
                .toList();
    }

    static Stream<EntityPersister> persistersOf(SessionFactoryImplementor factory) {
        List<EntityPersister> all = new ArrayList<>();
        factory.getMappingMetamodel().forEachEntityDescriptor(all::add);
        return all.stream().sorted(comparing(EntityPersister::getEntityName));
    }

    private static MappedEntity entity(EntityPersister entity) {
        List<MappedAttribute> attributes = new ArrayList<>();
        EntityIdentifierMapping id = entity.getIdentifierMapping();
        if (id instanceof SingleAttributeIdentifierMapping single) {
            // The generator of assigned ids has another package in each version.
            boolean generated = id instanceof BasicValuedModelPart
                    && !entity.getGenerator().getClass().getSimpleName().equals("Assigned");
            attributes.add(
                    attribute(single.getAttributeName(), id, access(single.getPropertyAccess()), false, generated));
        } else {
            ((NonAggregatedIdentifierMapping) id)
                    .getVirtualIdEmbeddable()
                    .forEachAttributeMapping(part -> attributes.add(required(part)));
        }
        int idAttributes = attributes.size();
        List<String> idColumns = columnsOf(id).stream().map(MappedColumn::name).toList();
        entity.forEachAttributeMapping(attribute -> {
            String name = attribute.getAttributeName();
            boolean isVersion = entity.getVersionMapping() != null
                    && attribute.equals(entity.getVersionMapping().getVersionAttribute());
            boolean sharesId = attribute instanceof ToOneAttributeMapping
                    && !columnsOf(attribute).isEmpty()
                    && columnsOf(attribute).stream().map(MappedColumn::name).allMatch(idColumns::contains);
            // Hibernate adds attributes of its own, whose names begin with an underscore.
            if (!name.matches("_.*(Backref|Mapper)")
                    && attributes.stream().noneMatch(known -> known.name().equals(name))) {
                attributes.add(sharesId ? required(attribute) : attribute(attribute, isVersion));
            }
        });
        List<MappedColumn> further = new ArrayList<>();
        EntityMutationTarget tables =
                EntityMutationTarget.class.cast(entity); // Its supertype only since Hibernate 6.5.
        tables.forEachMutableTable(table -> table.getKeyDetails()
                .forEachKeyColumn((position, key) -> further.add(new MappedColumn(
                        table.getTableName(),
                        key.getColumnName(),
                        java.sql.Types.OTHER,
                        false,
                        OptionalInt.empty(),
                        OptionalInt.empty(),
                        OptionalInt.empty()))));
        Stream.<ModelPart>of(
                        entity.getDiscriminatorMapping(),
                        HibernateInternals.ask(entity, "getSoftDeleteMapping", ModelPart.class)
                                .orElse(null))
                .filter(part ->
                        part != null && !(part instanceof EntityDiscriminatorMapping kind && !kind.hasPhysicalColumn()))
                .forEach(part -> further.addAll(columnsOf(part)));
        ownTableOf(entity).ifPresent(table -> {
            attributes.replaceAll(attribute -> attribute.inTable(table));
            further.replaceAll(column -> column.inTable(table));
        });
        return new MappedEntity(
                entity.getMappedClass(),
                attributes,
                idAttributes,
                further,
                entity instanceof SingleTableEntityPersister && entity.getSuperMappingType() != null,
                () -> Instantiators.instantiate(entity));
    }

    /** With a table per class, inherited columns are in the subclass's table, whatever their mapping says. */
    static Optional<String> ownTableOf(EntityPersister entity) {
        return entity instanceof UnionSubclassEntityPersister
                ? Optional.of(entity.getMappedTableDetails().getTableName())
                : Optional.empty();
    }
}
