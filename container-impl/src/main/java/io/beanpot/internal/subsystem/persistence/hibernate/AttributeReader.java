package io.beanpot.internal.subsystem.persistence.hibernate;

import static java.util.Objects.requireNonNullElse;

import io.beanpot.internal.support.mapping.MappedAttribute;
import io.beanpot.internal.support.mapping.MappedAttribute.Nature;
import io.beanpot.internal.support.mapping.MappedColumn;
import io.beanpot.internal.support.platform.Edition;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.ParameterizedType;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.hibernate.Hibernate;
import org.hibernate.metamodel.mapping.AttributeMapping;
import org.hibernate.metamodel.mapping.BasicValuedModelPart;
import org.hibernate.metamodel.mapping.EmbeddableMappingType;
import org.hibernate.metamodel.mapping.EmbeddableValuedModelPart;
import org.hibernate.metamodel.mapping.EntityIdentifierMapping;
import org.hibernate.metamodel.mapping.EntityMappingType;
import org.hibernate.metamodel.mapping.ForeignKeyDescriptor;
import org.hibernate.metamodel.mapping.ModelPart;
import org.hibernate.metamodel.mapping.PluralAttributeMapping;
import org.hibernate.metamodel.mapping.internal.EntityCollectionPart;
import org.hibernate.metamodel.mapping.internal.ToOneAttributeMapping;
import org.hibernate.persister.collection.CollectionPersister;
import org.hibernate.property.access.spi.PropertyAccess;
import org.hibernate.type.SqlTypes;
import org.jspecify.annotations.Nullable;

/** Translates one attribute of Hibernate's metamodel into a {@link MappedAttribute}. */
final class AttributeReader {
    private AttributeReader() {}

    static MappedAttribute required(AttributeMapping attribute) {
        return attribute(attribute.getAttributeName(), attribute, access(attribute.getPropertyAccess()), false, false);
    }

    static MappedAttribute attribute(AttributeMapping attribute, boolean automatic) {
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
        MappedAttribute.Access access = access(attribute.getPropertyAccess());
        boolean optional = attribute.getAttributeMetadata().isNullable()
                && !access.isDeclaredRequired()
                && (!(attribute instanceof BasicValuedModelPart)
                        || columnsOf(attribute).stream().allMatch(MappedColumn::nullable));
        boolean neverWritten = !written.isEmpty() && !written.contains(true);
        return attribute(
                attribute.getAttributeName(), attribute, access, optional, automatic || generated || neverWritten);
    }

    static MappedAttribute attribute(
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
                    MappedAttribute::notEmbedded);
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
                    values -> Instantiators.instantiate(embeddable, values));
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
                access.sized(columns),
                List.of(),
                access,
                MappedAttribute::notEmbedded);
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

    static List<MappedColumn> columnsOf(ModelPart part) {
        List<MappedColumn> columns = new ArrayList<>();
        part.forEachSelectable((position, column) -> {
            if (!column.isFormula()) {
                int type = column.getJdbcMapping().getJdbcType().getDefaultSqlTypeCode();
                Integer fractionalDigits = fractionalDigitsOf(
                        type,
                        HibernateInternals.ask(column, "getTemporalPrecision", Integer.class)
                                .orElse(null));
                columns.add(new MappedColumn(
                        column.getContainingTableExpression(),
                        column.getSelectionExpression(),
                        type,
                        column.isNullable(),
                        optional(column.getLength()),
                        optional(column.getPrecision()),
                        optional(fractionalDigits != null ? fractionalDigits : column.getScale())));
            }
        });
        return columns;
    }

    /** Hibernate 6 leaves its default for time stamps unsaid, and passes a time of day through {@code java.sql.Time}. */
    private static @Nullable Integer fractionalDigitsOf(int type, @Nullable Integer declared) {
        if (Edition.CURRENT == Edition.EE11) {
            return declared;
        }
        return switch (type) {
            case SqlTypes.TIME, SqlTypes.TIME_UTC, SqlTypes.TIME_WITH_TIMEZONE -> Integer.valueOf(0);
            case SqlTypes.TIMESTAMP, SqlTypes.TIMESTAMP_UTC, SqlTypes.TIMESTAMP_WITH_TIMEZONE ->
                requireNonNullElse(declared, 6);
            default -> declared;
        };
    }

    private static OptionalInt optional(@Nullable Number size) {
        return size == null ? OptionalInt.empty() : OptionalInt.of((int) Math.min(Integer.MAX_VALUE, size.longValue()));
    }

    @SuppressWarnings("removal") // Hibernate 7 has no successor to its getters and setters yet.
    static MappedAttribute.Access access(PropertyAccess property) {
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
