package io.beanpot.internal.mapping;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An attribute of an entity or an embeddable, or the key or the element of a collection.
 *
 * @param automatic whether the provider or the database gives it its value, or it is never written
 * @param mappedBy the attribute of the other entity that owns this relation, or nothing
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

        /** Whether an annotation gives its column's type in SQL, so that the mapping knows no sizes. */
        boolean hasColumnDefinition();
    }

    /** Its own columns, and those of its parts. */
    public Stream<MappedColumn> allColumns() {
        return Stream.concat(columns.stream(), parts.stream().flatMap(MappedAttribute::allColumns));
    }
}
