package io.beanpot.internal.subsystem.persistence.hibernate;

import static java.util.Objects.requireNonNullElse;

import io.beanpot.internal.support.mapping.MappedAttribute;
import io.beanpot.internal.support.mapping.MappedAttribute.Nature;
import io.beanpot.internal.support.mapping.MappedColumn;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.sql.Types;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;
import org.hibernate.EntityMode;
import org.hibernate.Hibernate;
import org.hibernate.boot.Metadata;
import org.hibernate.cfg.AvailableSettings;
import org.hibernate.dialect.Dialect;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.mapping.Any;
import org.hibernate.mapping.Collection;
import org.hibernate.mapping.Column;
import org.hibernate.mapping.Component;
import org.hibernate.mapping.IndexedCollection;
import org.hibernate.mapping.OneToMany;
import org.hibernate.mapping.OneToOne;
import org.hibernate.mapping.Property;
import org.hibernate.mapping.Table;
import org.hibernate.mapping.ToOne;
import org.hibernate.mapping.Value;
import org.hibernate.property.access.spi.Getter;
import org.hibernate.property.access.spi.Setter;
import org.hibernate.tuple.GenerationTiming;
import org.hibernate.type.ComponentType;
import org.hibernate.type.ForeignKeyDirection;
import org.jspecify.annotations.Nullable;

/** Translates one property of Hibernate 5's boot model into a {@link MappedAttribute}. */
record AttributeReader(Metadata metadata, SessionFactoryImplementor factory) {
    private static final Set<Integer> WITH_LENGTH =
            Set.of(Types.CHAR, Types.VARCHAR, Types.NCHAR, Types.NVARCHAR, Types.BINARY, Types.VARBINARY);

    /** What one of Hibernate's raw iterators has of a type. */
    static <T> Stream<T> all(Iterator<?> elements, Class<T> type) {
        List<Object> list = new ArrayList<>();
        elements.forEachRemaining(list::add);
        return list.stream().filter(type::isInstance).map(type::cast);
    }

    MappedAttribute required(Property property, Class<?> owner, boolean automatic) {
        return attribute(property.getName(), property.getValue(), access(property, owner), false, automatic, true);
    }

    MappedAttribute attribute(Property property, Class<?> owner, boolean automatic) {
        Value value = property.getValue();
        MappedAttribute.Access access = access(property, owner);
        boolean single = !(value instanceof Component || value instanceof Collection);
        boolean generated = property.getValueGenerationStrategy() != null
                && property.getValueGenerationStrategy().getGenerationTiming() != GenerationTiming.NEVER;
        boolean neverWritten = single && value.getColumnSpan() > 0 && (!property.isInsertable() || value.hasFormula());
        boolean optional = !access.isDeclaredRequired()
                && (single ? columnsOf(value).stream().allMatch(MappedColumn::nullable) : property.isOptional());
        return attribute(property.getName(), value, access, optional, automatic || generated || neverWritten, false);
    }

    List<MappedColumn> columnsOf(Value value) {
        Iterator<?> columns = value instanceof OneToOne other && natureOf(other) == Nature.ENTITY
                ? other.getConstraintColumns().iterator()
                : value.getColumnIterator();
        return all(columns, Column.class)
                .map(column -> column(value.getTable(), column))
                .toList();
    }

    /** As in SQL. */
    String nameOf(Table table) {
        if (table.isSubselect()) {
            return "(" + table.getSubselect() + ")";
        }
        Dialect dialect = factory.getJdbcServices().getDialect();
        String schema = table.getSchema() != null
                ? table.getQuotedSchema(dialect)
                : (String) factory.getProperties().get(AvailableSettings.DEFAULT_SCHEMA);
        return (schema == null || schema.isBlank() ? "" : schema + ".") + table.getQuotedName(dialect);
    }

    /** As in SQL. */
    String nameOf(Column column) {
        return column.getQuotedName(factory.getJdbcServices().getDialect());
    }

    private MappedAttribute attribute(
            String name,
            Value value,
            MappedAttribute.Access access,
            boolean optional,
            boolean automatic,
            boolean ofId) {
        if (value instanceof Collection collection) {
            return collection(name, collection, access);
        } else if (value instanceof Component component) {
            Class<?> type = component.getComponentClass();
            List<MappedAttribute> parts = all(component.getPropertyIterator(), Property.class)
                    .map(part -> ofId ? required(part, type, false) : attribute(part, type, false))
                    .toList();
            return new MappedAttribute(
                    name, type, Nature.EMBEDDED, optional, automatic, "", false, List.of(), parts, access, values -> {
                        ComponentType embeddable = (ComponentType) component.getType();
                        Object embedded = embeddable.instantiate(EntityMode.POJO);
                        embeddable.setPropertyValues(embedded, values, EntityMode.POJO);
                        return embedded;
                    });
        }
        Nature nature = natureOf(value);
        return new MappedAttribute(
                name,
                // Hibernate takes each subclass of Date for a Date.
                access.declaredType() instanceof Class<?> declared
                                && (declared.isPrimitive() || typeOf(value).isAssignableFrom(declared))
                        ? declared
                        : typeOf(value),
                nature,
                optional,
                automatic && nature != Nature.INVERSE,
                nature == Nature.INVERSE && value instanceof ToOne other
                        ? requireNonNullElse(other.getReferencedPropertyName(), "")
                        : "",
                false,
                nature == Nature.INVERSE || value instanceof OneToMany ? List.of() : access.sized(columnsOf(value)),
                List.of(),
                access,
                MappedAttribute::notEmbedded);
    }

    private MappedAttribute collection(String name, Collection collection, MappedAttribute.Access access) {
        List<MappedAttribute> parts = Stream.of(
                        collection.isMap() ? ((IndexedCollection) collection).getIndex() : null,
                        collection.getElement())
                .filter(Objects::nonNull)
                .map(part -> attribute(name, part, access, false, false, false))
                .toList();
        return new MappedAttribute(
                name,
                access.declaredType() instanceof ParameterizedType declared
                        ? (Class<?>) declared.getRawType()
                        : collection.getType().getReturnedClass(),
                Nature.COLLECTION,
                true,
                false,
                requireNonNullElse(collection.getMappedByProperty(), ""),
                collection.isOneToMany()
                        && !collection.isInverse()
                        && !collection.getKey().isNullable(),
                List.of(),
                parts,
                access,
                MappedAttribute::notEmbedded);
    }

    private Class<?> typeOf(Value value) {
        return value instanceof OneToMany elements
                ? elements.getAssociatedClass().getMappedClass()
                : value instanceof ToOne other
                        ? metadata.getEntityBinding(other.getReferencedEntityName())
                                .getMappedClass()
                        : value.getType().getReturnedClass();
    }

    private static Nature natureOf(Value value) {
        if (value instanceof OneToOne other) {
            return other.isConstrained() || other.getForeignKeyType() == ForeignKeyDirection.FROM_PARENT
                    ? Nature.ENTITY
                    : Nature.INVERSE;
        } else if (value instanceof ToOne || value instanceof OneToMany) {
            return Nature.ENTITY;
        }
        return value instanceof Any ? Nature.INVERSE : Nature.BASIC;
    }

    /** Each column has all three sizes, which count only for some types. */
    private MappedColumn column(Table table, Column column) {
        int type = column.getSqlTypeCode(metadata);
        boolean decimal = type == Types.NUMERIC || type == Types.DECIMAL;
        return new MappedColumn(
                nameOf(table),
                nameOf(column),
                type,
                column.isNullable(),
                WITH_LENGTH.contains(type) ? OptionalInt.of(column.getLength()) : OptionalInt.empty(),
                decimal ? OptionalInt.of(column.getPrecision()) : OptionalInt.empty(),
                switch (type) {
                    case Types.NUMERIC, Types.DECIMAL -> OptionalInt.of(column.getScale());
                    case Types.TIMESTAMP -> OptionalInt.of(6); // As Hibernate's own schema has it.
                    case Types.TIME -> OptionalInt.of(0);
                    default -> OptionalInt.empty();
                });
    }

    private MappedAttribute.Access access(Property property, Class<?> owner) {
        Getter getter = property.getGetter(owner);
        Setter setter = property.getSetter(owner);
        return new MappedAttribute.Access() {
            @Override
            public @Nullable Object get(Object instance) {
                return getter.get(Hibernate.unproxy(instance));
            }

            @Override
            public void set(Object instance, @Nullable Object value) {
                setter.set(instance, value, factory);
            }

            @Override
            public Type declaredType() {
                return getter.getMember() instanceof Field field
                        ? field.getGenericType()
                        : getter.getMember() instanceof Method method
                                ? method.getGenericReturnType()
                                : getter.getReturnType();
            }

            @Override
            public <A extends Annotation> Optional<A> annotation(Class<A> type) {
                return getter.getMember() instanceof AnnotatedElement member
                        ? Optional.ofNullable(member.getAnnotation(type))
                        : Optional.empty();
            }
        };
    }
}
