package io.beanpot.internal.persistence;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNullElse;

import io.beanpot.internal.mapping.IdSource;
import io.beanpot.internal.mapping.MappedAttribute;
import io.beanpot.internal.mapping.MappedAttribute.Nature;
import io.beanpot.internal.mapping.MappedColumn;
import io.beanpot.internal.mapping.MappedEntity;
import io.beanpot.internal.reflect.Members;
import jakarta.persistence.Basic;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToOne;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.ParameterizedType;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;
import org.hibernate.Hibernate;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.generator.Assigned;
import org.hibernate.generator.Generator;
import org.hibernate.id.enhanced.DatabaseStructure;
import org.hibernate.id.enhanced.SequenceStyleGenerator;
import org.hibernate.id.enhanced.TableGenerator;
import org.hibernate.id.enhanced.TableStructure;
import org.hibernate.metamodel.mapping.AttributeMapping;
import org.hibernate.metamodel.mapping.BasicValuedModelPart;
import org.hibernate.metamodel.mapping.EmbeddableMappingType;
import org.hibernate.metamodel.mapping.EmbeddableValuedModelPart;
import org.hibernate.metamodel.mapping.EntityDiscriminatorMapping;
import org.hibernate.metamodel.mapping.EntityIdentifierMapping;
import org.hibernate.metamodel.mapping.EntityMappingType;
import org.hibernate.metamodel.mapping.ForeignKeyDescriptor;
import org.hibernate.metamodel.mapping.ModelPart;
import org.hibernate.metamodel.mapping.NonAggregatedIdentifierMapping;
import org.hibernate.metamodel.mapping.PluralAttributeMapping;
import org.hibernate.metamodel.mapping.internal.EntityCollectionPart;
import org.hibernate.metamodel.mapping.internal.SingleAttributeIdentifierMapping;
import org.hibernate.metamodel.mapping.internal.ToOneAttributeMapping;
import org.hibernate.persister.collection.CollectionPersister;
import org.hibernate.persister.entity.EntityPersister;
import org.hibernate.persister.entity.SingleTableEntityPersister;
import org.hibernate.persister.entity.UnionSubclassEntityPersister;
import org.hibernate.property.access.spi.PropertyAccess;
import org.jspecify.annotations.Nullable;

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
                    source.getIncrementSize(),
                    factory.getSqlStringGenerationContext().format(source.getPhysicalName()),
                    counter,
                    Map.of()));
        } else if (generator instanceof TableGenerator rows) {
            return Optional.of(new IdSource(
                    table,
                    column,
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

    /** Hibernate's model has every attribute of a subclass in a shared table as optional. */
    private static boolean isDeclaredRequired(MappedAttribute.Access access) {
        return Stream.of(
                        access.annotation(ManyToOne.class).map(ManyToOne::optional),
                        access.annotation(OneToOne.class).map(OneToOne::optional),
                        access.annotation(Basic.class).map(Basic::optional),
                        access.annotation(JoinColumn.class).map(JoinColumn::nullable),
                        access.annotation(jakarta.persistence.Column.class).map(jakarta.persistence.Column::nullable))
                .anyMatch(Optional.of(false)::equals);
    }

    private static MappedAttribute required(AttributeMapping attribute) {
        return attribute(attribute.getAttributeName(), attribute, access(attribute.getPropertyAccess()), false, false);
    }

    private static MappedAttribute attribute(AttributeMapping attribute, boolean automatic) {
        List<Boolean> written = new ArrayList<>();
        if (attribute instanceof BasicValuedModelPart || attribute instanceof ToOneAttributeMapping) {
            attribute.forEachSelectable(
                    (position, column) -> written.add(column.isInsertable() && !column.isFormula()));
        }
        // For the part of an embeddable, Hibernate would look among the generators of the entity.
        boolean generated = attribute instanceof BasicValuedModelPart
                && attribute.getDeclaringType() instanceof EntityMappingType
                && attribute.getGenerator() != null
                && attribute.getGenerator().generatesSometimes();
        boolean optional = attribute.getAttributeMetadata().isNullable()
                && !isDeclaredRequired(access(attribute.getPropertyAccess()))
                && (!(attribute instanceof BasicValuedModelPart)
                        || columnsOf(attribute).stream().allMatch(MappedColumn::nullable));
        return attribute(
                attribute.getAttributeName(),
                attribute,
                access(attribute.getPropertyAccess()),
                optional,
                automatic || generated || (!written.isEmpty() && !written.contains(true)));
    }

    private static MappedAttribute attribute(
            String name, ModelPart part, MappedAttribute.Access access, boolean optional, boolean automatic) {
        Class<?> type = part.getJavaType().getJavaTypeClass();
        if (part instanceof PluralAttributeMapping collection) {
            CollectionPersister persister = collection.getCollectionDescriptor();
            boolean keyed = Map.class.isAssignableFrom(type);
            List<MappedAttribute> parts = Stream.of(
                            keyed ? collection.getIndexDescriptor() : null, collection.getElementDescriptor())
                    .filter(Objects::nonNull)
                    .map(element -> attribute(name, element, access, false, false))
                    .toList();
            return new MappedAttribute(
                    name,
                    access.declaredType() instanceof ParameterizedType declared
                            ? (Class<?>) declared.getRawType()
                            : type,
                    Nature.COLLECTION,
                    true,
                    false,
                    requireNonNullElse(persister.getMappedByProperty(), ""),
                    persister.isOneToMany()
                            && !persister.isInverse()
                            && columnsOf(collection.getKeyDescriptor().getKeyPart()).stream()
                                    .noneMatch(MappedColumn::nullable),
                    List.of(),
                    parts,
                    access,
                    MappingReader::notEmbedded);
        } else if (part instanceof EmbeddableValuedModelPart embedded) {
            EmbeddableMappingType embeddable = embedded.getEmbeddableTypeDescriptor();
            List<MappedAttribute> parts = new ArrayList<>();
            embeddable.forEachAttributeMapping(inner ->
                    parts.add(part instanceof EntityIdentifierMapping ? required(inner) : attribute(inner, false)));
            return new MappedAttribute(
                    name,
                    type,
                    Nature.EMBEDDED,
                    optional,
                    automatic,
                    "",
                    false,
                    List.of(),
                    parts,
                    access,
                    values -> embeddable
                            .getRepresentationStrategy()
                            .getInstantiator()
                            .instantiate(() -> values));
        }
        Nature nature = natureOf(part);
        List<MappedColumn> columns =
                nature == Nature.INVERSE || part instanceof EntityCollectionPart ? List.of() : columnsOf(part);
        return new MappedAttribute(
                name,
                access.declaredType() instanceof Class<?> declared && declared.isPrimitive() ? declared : type,
                nature,
                optional,
                automatic && nature != Nature.INVERSE,
                nature == Nature.INVERSE && part instanceof ToOneAttributeMapping other
                        ? requireNonNullElse(other.getReferencedPropertyName(), "")
                        : "",
                false,
                access.annotation(jakarta.persistence.Column.class)
                                .filter(column -> !column.columnDefinition().isEmpty())
                                .isPresent()
                        ? columns.stream().map(MappedColumn::unsized).toList()
                        : columns,
                List.of(),
                access,
                MappingReader::notEmbedded);
    }

    private static Nature natureOf(ModelPart part) {
        if (part instanceof BasicValuedModelPart) {
            return Nature.BASIC;
        }
        boolean owns = part instanceof EntityCollectionPart
                || (part instanceof ToOneAttributeMapping other
                        && other.getSideNature() == ForeignKeyDescriptor.Nature.KEY);
        return owns ? Nature.ENTITY : Nature.INVERSE;
    }

    private static List<MappedColumn> columnsOf(ModelPart part) {
        List<MappedColumn> columns = new ArrayList<>();
        part.forEachSelectable((position, column) -> {
            if (!column.isFormula()) {
                columns.add(new MappedColumn(
                        column.getContainingTableExpression(),
                        column.getSelectionExpression(),
                        column.getJdbcMapping().getJdbcType().getDefaultSqlTypeCode(),
                        column.isNullable(),
                        optional(column.getLength()),
                        optional(column.getPrecision()),
                        optional(
                                column.getTemporalPrecision() != null
                                        ? column.getTemporalPrecision()
                                        : column.getScale())));
            }
        });
        return columns;
    }

    private static OptionalInt optional(@Nullable Number size) {
        return size == null ? OptionalInt.empty() : OptionalInt.of((int) Math.min(Integer.MAX_VALUE, size.longValue()));
    }

    private static Object notEmbedded(Object[] parts) {
        throw new IllegalStateException("Only an embedded value is made of parts");
    }

    @SuppressWarnings("removal") // Hibernate 7 has no successor to its getters and setters yet.
    private static MappedAttribute.Access access(PropertyAccess property) {
        return new MappedAttribute.Access() {
            @Override
            public @Nullable Object get(Object owner) {
                return property.getGetter().get(Hibernate.unproxy(owner));
            }

            @Override
            public void set(Object owner, @Nullable Object value) {
                property.getSetter().set(owner, value);
            }

            @Override
            public java.lang.reflect.Type declaredType() {
                return property.getGetter().getReturnType();
            }

            @Override
            public <A extends Annotation> Optional<A> annotation(Class<A> type) {
                return property.getGetter().getMember() instanceof AnnotatedElement member
                        ? Optional.ofNullable(member.getAnnotation(type))
                        : Optional.empty();
            }
        };
    }
}
