package io.beanpot.test.internal.dataset;

import io.beanpot.test.internal.schema.ForeignKey;
import io.beanpot.test.internal.schema.Table;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Sorts tables or rows so that each follows those that it depends on. They otherwise keep their order.
 *
 * @param cyclic whether there is no such order, so that some come too early
 */
record DependencyOrder<T>(List<T> sorted, boolean cyclic) {
    /** Each table after those of the others that it refers to. */
    static DependencyOrder<Table> ofTables(Set<Table> tables) {
        return of(
                tables,
                table -> table.references().stream().map(ForeignKey::target).filter(tables::contains));
    }

    /** Keeps a stack of its own, since a chain of rows can be longer than a thread's. */
    static <T> DependencyOrder<T> of(Collection<T> things, Function<T, Stream<T>> dependencies) {
        record Step<V>(V thing, Iterator<V> pending) {}
        Set<T> sorted = new LinkedHashSet<>();
        Set<T> seen = new HashSet<>();
        Deque<Step<T>> path = new ArrayDeque<>();
        boolean cyclic = false;
        for (T start : things) {
            if (seen.add(start)) {
                path.push(new Step<>(start, dependencies.apply(start).iterator()));
            }
            while (!path.isEmpty()) {
                Step<T> step = path.element();
                if (!step.pending().hasNext()) {
                    sorted.add(path.pop().thing());
                    continue;
                }
                T next = step.pending().next();
                if (seen.add(next)) {
                    path.push(new Step<>(next, dependencies.apply(next).iterator()));
                } else {
                    cyclic |= !sorted.contains(next) && !next.equals(step.thing());
                }
            }
        }
        return new DependencyOrder<>(List.copyOf(sorted), cyclic);
    }
}
