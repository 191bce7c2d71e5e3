package io.beanpot.test.internal.entities;

import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes the collections and maps of attributes. */
final class CollectionFactory {
    private CollectionFactory() {}

    static boolean makes(Class<?> type) {
        return Collection.class.isAssignableFrom(type) || Map.class.isAssignableFrom(type);
    }

    /** @param entries each an element, or a key and its value */
    static Object of(Class<?> type, List<List<Object>> entries) {
        if (Map.class.isAssignableFrom(type)) {
            Map<Object, Object> map = SortedMap.class.isAssignableFrom(type)
                    ? new TreeMap<>(CollectionFactory::compare)
                    : new LinkedHashMap<>();
            entries.forEach(entry -> map.put(entry.get(0), entry.get(1)));
            return map;
        } else if (type.isArray()) {
            Object array = Array.newInstance(type.getComponentType(), entries.size());
            IntStream.range(0, entries.size())
                    .forEach(i -> Array.set(array, i, entries.get(i).get(0)));
            return array;
        }
        Collection<Object> collection = SortedSet.class.isAssignableFrom(type)
                ? new TreeSet<>(CollectionFactory::compare)
                : Set.class.isAssignableFrom(type) ? new LinkedHashSet<>() : new ArrayList<>();
        entries.forEach(entry -> collection.add(entry.get(0)));
        return collection;
    }

    /** The reverse of {@link #of}. */
    static List<List<@Nullable Object>> entriesOf(@Nullable Object container) {
        if (container instanceof Map<?, ?> map) {
            return map.entrySet().stream()
                    .map(entry -> Arrays.<@Nullable Object>asList(entry.getKey(), entry.getValue()))
                    .toList();
        }
        Stream<?> elements = container instanceof Collection<?> collection
                ? collection.stream()
                : IntStream.range(0, container == null ? 0 : Array.getLength(container))
                        .mapToObj(i -> Array.get(container, i));
        return elements.map(Collections::<@Nullable Object>singletonList).toList();
    }

    /** The provider brings the mapping's comparator when it loads one. */
    @SuppressWarnings("unchecked") // The elements of one collection are of one type.
    private static int compare(Object one, Object other) {
        return one instanceof Comparable<?>
                ? ((Comparable<Object>) one).compareTo(other)
                : Integer.compare(System.identityHashCode(one), System.identityHashCode(other));
    }
}
