package io.beanpot.internal.subsystem.persistence;

import static io.beanpot.internal.subsystem.persistence.AttributeReader.access;
import static io.beanpot.internal.subsystem.persistence.AttributeReader.attribute;
import static io.beanpot.internal.subsystem.persistence.AttributeReader.columnsOf;
import static io.beanpot.internal.subsystem.persistence.AttributeReader.required;
import static java.util.Comparator.comparing;

import io.beanpot.internal.support.mapping.IdSource;
import io.beanpot.internal.support.mapping.MappedAttribute;
import io.beanpot.internal.support.mapping.MappedColumn;
import io.beanpot.internal.support.mapping.MappedEntity;
import io.beanpot.internal.support.reflect.Members;
import jakarta.persistence.EntityManagerFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.generator.Assigned;
import org.hibernate.generator.Generator;
import org.hibernate.id.IdentityGenerator;
import org.hibernate.id.enhanced.DatabaseStructure;
import org.hibernate.id.enhanced.SequenceStyleGenerator;
import org.hibernate.id.enhanced.TableGenerator;
import org.hibernate.id.enhanced.TableStructure;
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

/** Translates Hibernate's model of a running unit. */
final class MappingReader {

    private final SessionFactoryImplementor factory;

    MappingReader(EntityManagerFactory factory) {
        this.factory = factory.unwrap(SessionFactoryImplementor.class);
    }

    List<MappedEntity> entities() {
        return persisters()
                .filter(entity -> entity.getMappedClass() != null && entity.getMappedClass() != Map.class)
                .map(MappingReader::entity)
                .toList();
    }

    List<IdSource> idSources() {
        return persisters().flatMap(entity -> idSource(entity).stream()).toList();
    }

    /** The id column of each table whose ids the database generates, by the table. */
    Map<String, String> identities() {
        Map<String, String> columns = new TreeMap<>();
        persisters()
                .filter(entity -> GeneratorState.unwrap(entity.getGenerator()) instanceof IdentityGenerator)
                .forEach(entity -> columns.put(
                        entity.getIdentifierTableDetails().getTableName(),
                        entity.getRootTableIdentifierColumnNames()[0]));
        return columns;
    }

    private Stream<EntityPersister> persisters() {
        List<EntityPersister> all = new ArrayList<>();
        factory.getMappingMetamodel().forEachEntityDescriptor(all::add);
        return all.stream().sorted(comparing(EntityPersister::getEntityName));
    }

    private Optional<IdSource> idSource(EntityPersister entity) {
        String table =
                ownTableOf(entity).orElse(entity.getIdentifierTableDetails().getTableName());
        String column = entity.getRootTableIdentifierColumnNames()[0];
        Generator generator = GeneratorState.unwrap(entity.getGenerator());
        if (generator instanceof SequenceStyleGenerator sequence) {
            DatabaseStructure source = sequence.getDatabaseStructure();
            Optional<String> counter = source.isPhysicalSequence()
                    ? Optional.empty()
                    : Optional.of(String.valueOf(
                            Members.read(Members.field(TableStructure.class, "valueColumnNameText"), source)));
            return Optional.of(new IdSource(
                    table,
                    column,
                    source.getInitialValue(),
                    source.getIncrementSize(),
                    factory.getSqlStringGenerationContext().format(source.getPhysicalName()),
                    counter,
                    Map.of()));
        } else if (generator instanceof TableGenerator rows) {
            return Optional.of(new IdSource(
                    table,
                    column,
                    rows.getInitialValue(),
                    rows.getIncrementSize(),
                    rows.getTableName(),
                    Optional.of(rows.getValueColumnName()),
                    Map.of(rows.getSegmentColumnName(), rows.getSegmentValue())));
        }
        return Optional.empty();
    }

    private static MappedEntity entity(EntityPersister entity) {
        List<MappedAttribute> attributes = new ArrayList<>();
        EntityIdentifierMapping id = entity.getIdentifierMapping();
        if (id instanceof SingleAttributeIdentifierMapping single) {
            Generator generator = entity.getGenerator();
            boolean generated = id instanceof BasicValuedModelPart && !(generator instanceof Assigned);
            attributes.add(
                    attribute(single.getAttributeName(), id, access(single.getPropertyAccess()), false, generated));
        } else {
            ((NonAggregatedIdentifierMapping) id)
                    .getVirtualIdEmbeddable()
                    .forEachAttributeMapping(part -> attributes.add(required(part)));
        }
        int idAttributes = attributes.size();
        Set<String> idColumns = Set.of(entity.getIdentifierColumnNames());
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
        entity.forEachMutableTable(table -> table.getKeyDetails()
                .forEachKeyColumn((position, key) -> further.add(new MappedColumn(
                        table.getTableName(),
                        key.getColumnName(),
                        java.sql.Types.OTHER,
                        false,
                        OptionalInt.empty(),
                        OptionalInt.empty(),
                        OptionalInt.empty()))));
        Stream.<ModelPart>of(entity.getDiscriminatorMapping(), entity.getSoftDeleteMapping())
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
                () -> entity.getRepresentationStrategy().getInstantiator().instantiate());
    }

    /** With a table per class, inherited columns are in the subclass's table, whatever their mapping says. */
    private static Optional<String> ownTableOf(EntityPersister entity) {
        return entity instanceof UnionSubclassEntityPersister
                ? Optional.of(entity.getMappedTableDetails().getTableName())
                : Optional.empty();
    }
}
