package io.beanpot.internal.subsystem.persistence.hibernate;

import static io.beanpot.internal.subsystem.persistence.hibernate.AttributeReader.all;
import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.toSet;

import io.beanpot.internal.support.mapping.MappedAttribute;
import io.beanpot.internal.support.mapping.MappedColumn;
import io.beanpot.internal.support.mapping.MappedEntity;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;
import org.hibernate.boot.Metadata;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.id.Assigned;
import org.hibernate.mapping.Component;
import org.hibernate.mapping.Join;
import org.hibernate.mapping.PersistentClass;
import org.hibernate.mapping.Property;
import org.hibernate.mapping.SingleTableSubclass;
import org.hibernate.mapping.Table;
import org.hibernate.mapping.ToOne;
import org.hibernate.mapping.UnionSubclass;
import org.hibernate.persister.entity.EntityPersister;

/** Translates the entities of Hibernate 5 into {@link MappedEntity} records. Only its boot model knows the columns' sizes. */
final class MetamodelReader {
    private final Metadata metadata;
    private final SessionFactoryImplementor factory;
    private final AttributeReader reader;

    MetamodelReader(Metadata metadata, SessionFactoryImplementor factory) {
        this.metadata = metadata;
        this.factory = factory;
        this.reader = new AttributeReader(metadata, factory);
    }

    List<MappedEntity> entities() {
        return metadata.getEntityBindings().stream()
                .filter(PersistentClass::hasPojoRepresentation)
                .sorted(comparing(PersistentClass::getEntityName))
                .map(this::entity)
                .toList();
    }

    private MappedEntity entity(PersistentClass entity) {
        Class<?> type = entity.getMappedClass();
        EntityPersister persister = factory.getMetamodel().entityPersister(entity.getEntityName());
        List<MappedAttribute> attributes = new ArrayList<>(idOf(entity, persister));
        int idAttributes = attributes.size();
        Set<String> idColumns = reader.columnsOf(entity.getIdentifier()).stream()
                .map(MappedColumn::name)
                .collect(toSet());
        for (Property property :
                all(entity.getPropertyClosureIterator(), Property.class).toList()) {
            // Hibernate adds attributes of its own, whose names begin with an underscore.
            if (!property.isSynthetic()
                    && !property.getName().matches("_.*(Backref|Mapper)")
                    && attributes.stream().noneMatch(known -> known.name().equals(property.getName()))) {
                List<MappedColumn> keys =
                        property.getValue() instanceof ToOne ? reader.columnsOf(property.getValue()) : List.of();
                boolean sharesId =
                        !keys.isEmpty() && keys.stream().map(MappedColumn::name).allMatch(idColumns::contains);
                attributes.add(
                        sharesId
                                ? reader.required(property, type, false)
                                : reader.attribute(property, type, property.equals(entity.getVersion())));
            }
        }
        List<MappedColumn> further = new ArrayList<>(keysOf(entity));
        if (entity.getDiscriminator() != null) {
            further.addAll(reader.columnsOf(entity.getDiscriminator()));
        }
        if (entity instanceof UnionSubclass) { // Inherited columns are in its own table, whatever their mapping says.
            String table = reader.nameOf(entity.getTable());
            attributes.replaceAll(attribute -> attribute.inTable(table));
            further.replaceAll(column -> column.inTable(table));
        }
        return new MappedEntity(
                type,
                attributes,
                idAttributes,
                further,
                entity instanceof SingleTableSubclass,
                () -> persister.getEntityTuplizer().instantiate());
    }

    private List<MappedAttribute> idOf(PersistentClass entity, EntityPersister persister) {
        Class<?> type = entity.getMappedClass();
        Property single = entity.getIdentifierProperty();
        if (single != null) {
            boolean generated = !single.isComposite() && !(persister.getIdentifierGenerator() instanceof Assigned);
            return List.of(reader.required(single, type, generated));
        }
        Component parts = entity.getIdentifierMapper() != null
                ? entity.getIdentifierMapper()
                : (Component) entity.getIdentifier();
        return all(parts.getPropertyIterator(), Property.class)
                .map(part -> reader.required(part, type, false))
                .toList();
    }

    /** The primary keys of all the tables that it is written to. */
    private List<MappedColumn> keysOf(PersistentClass entity) {
        return Stream.concat(
                        all(entity.getTableClosureIterator(), Table.class),
                        all(entity.getJoinClosureIterator(), Join.class)
                                .filter(join -> !join.isInverse())
                                .map(Join::getTable))
                .filter(table -> table.getPrimaryKey() != null)
                .flatMap(table -> table.getPrimaryKey().getColumns().stream()
                        .map(key -> new MappedColumn(
                                reader.nameOf(table),
                                reader.nameOf(key),
                                java.sql.Types.OTHER,
                                false,
                                OptionalInt.empty(),
                                OptionalInt.empty(),
                                OptionalInt.empty())))
                .toList();
    }
}
