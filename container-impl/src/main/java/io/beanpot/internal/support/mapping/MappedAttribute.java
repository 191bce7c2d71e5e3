package io.beanpot.internal.support.mapping;

import jakarta.persistence.Basic;
import jakarta.persistence.Column;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToOne;
import java.lang.annotation.Annotation;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An attribute of an entity or an embeddable, or the key or the element of a collection.
 *
 * @param automatic whether the provider or the database gives it its value, or it is never written
 * @param mappedBy the attribute of the other entity that owns this relation, or nothing
 * @param carriesElements whether it is a collection of entities that cannot be stored outside it
 * @param parts of an embedded one its attributes; of a collection its element, after a map's key
 * @param assembler makes an embedded value from those of its parts
 */
public record MappedAttribute(
        String name,
        Class<?> type,
        Nature nature,
        boolean optional,
        boolean automatic,
        String mappedBy,
        boolean carriesElements,
        List<MappedColumn> columns,
        List<MappedAttribute> parts,
        Access access,
        Function<Object[], Object> assembler) {

    /** What kind of value it holds. */
    public enum Nature {
        BASIC,
        EMBEDDED,
        /** An entity to which it has the foreign key, or the element of a collection of entities. */
        ENTITY,
        /** An entity that has the foreign key to it. */
        INVERSE,
        COLLECTION
    }

    /** Reads and writes an attribute as the provider does. */
    public interface Access {
        @Nullable
        Object get(Object owner);

        void set(Object owner, @Nullable Object value);

        /** The type with its arguments. */
        java.lang.reflect.Type declaredType();

        /** One on its field or its getter. */
        <A extends Annotation> Optional<A> annotation(Class<A> type);

        /** Hibernate's model has every attribute of a subclass in a shared table as optional, so the annotations must tell. */
        default boolean isDeclaredRequired() {
            return Stream.of(
                            annotation(ManyToOne.class).map(ManyToOne::optional),
                            annotation(OneToOne.class).map(OneToOne::optional),
                            annotation(Basic.class).map(Basic::optional),
                            annotation(JoinColumn.class).map(JoinColumn::nullable),
                            annotation(Column.class).map(Column::nullable))
                    .anyMatch(Optional.of(false)::equals);
        }

        /** Its columns, without their sizes if it gives their type in SQL. */
        default List<MappedColumn> sized(List<MappedColumn> columns) {
            return annotation(Column.class)
                            .filter(column -> !column.columnDefinition().isEmpty())
                            .isPresent()
                    ? columns.stream().map(MappedColumn::unsized).toList()
                    : columns;
        }
    }

    /** The assembler of all other natures. */
    @SuppressWarnings("DoNotCallSuggester") // It is only referred to.
    public static Object notEmbedded(Object[] parts) {
        throw new IllegalStateException("Only an embedded value is made of parts");
    }

    /** The same with its columns in another table. Those of a collection stay where they are. */
    public MappedAttribute inTable(String table) {
        return nature == Nature.COLLECTION
                ? this
                : new MappedAttribute(
                        name,
                        type,
                        nature,
                        optional,
                        automatic,
                        mappedBy,
                        carriesElements,
                        columns.stream().map(column -> column.inTable(table)).toList(),
                        parts.stream().map(part -> part.inTable(table)).toList(),
                        access,
                        assembler);
    }

    /** Its own columns, and those of its parts. */
    public Stream<MappedColumn> allColumns() {
        return Stream.concat(columns.stream(), parts.stream().flatMap(MappedAttribute::allColumns));
    }
}
