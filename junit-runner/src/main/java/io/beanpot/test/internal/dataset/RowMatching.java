package io.beanpot.test.internal.dataset;

import static java.util.stream.Collectors.groupingBy;

import io.beanpot.test.internal.schema.Column;
import io.beanpot.test.internal.values.ColumnValues;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Pairs as many expected rows as possible with an actual row each. */
final class RowMatching {
    /** So many rows are quicker tried than indexed. */
    private static final int FEW = 50;

    private final Map<List<Column>, Map<List<?>, List<Row>>> indexes = new HashMap<>();
    private final Map<Row, Row> expectedByActual = new HashMap<>();
    private final Map<Column, TrigramIndex> trigrams = new HashMap<>();
    private final List<Row> actual;
    private final List<Row> missing = new ArrayList<>();

    RowMatching(List<Row> expected, List<Row> actual) {
        this.actual = actual;
        IdentityHashMap<List<Row>, Set<Row>> free = new IdentityHashMap<>();
        for (Row row : expected) {
            Set<Row> candidates = free.computeIfAbsent(candidatesFor(row), rows -> new LinkedHashSet<>(rows));
            if (!takeOneOf(candidates, row)) {
                missing.add(row);
            }
        }
        // A pattern may have taken the only row that fits another. Searches that fail need not be repeated.
        Set<Row> hopeless = new HashSet<>();
        missing.removeIf(row -> reassignFor(row, hopeless));
    }

    static boolean fits(Row expected, Row actual, Column column) {
        Object value = actual.get(column);
        return expected.get(column) instanceof Pattern pattern
                ? value != null && pattern.matcher(ColumnValues.spell(value)).matches()
                : Objects.equals(ColumnValues.key(expected.get(column), column), ColumnValues.key(value, column));
    }

    List<Row> missing() {
        return missing;
    }

    List<Row> extra() {
        return actual.stream().filter(row -> !expectedByActual.containsKey(row)).toList();
    }

    private boolean takeOneOf(Set<Row> candidates, Row expected) {
        for (Iterator<Row> rows = candidates.iterator(); rows.hasNext(); ) {
            Row row = rows.next();
            if (expectedByActual.containsKey(row)) {
                rows.remove();
            } else if (fits(expected, row)) {
                expectedByActual.put(row, expected);
                return true;
            }
        }
        return false;
    }

    /** Looks for a chain of rows that can each move on to another, and that ends at a free one. */
    private boolean reassignFor(Row start, Set<Row> seen) {
        record Move(Row expected, Row actual, @Nullable Move enables) {}
        Deque<Move> moves = new ArrayDeque<>();
        Set<List<Row>> exhausted = Collections.newSetFromMap(new IdentityHashMap<>());
        BiConsumer<Row, @Nullable Move> explore = (expected, enables) -> {
            List<Row> candidates = candidatesFor(expected);
            if (!exhausted.contains(candidates)) {
                candidates.stream()
                        .filter(row -> !seen.contains(row) && fits(expected, row) && seen.add(row))
                        .forEach(row -> moves.add(new Move(expected, row, enables)));
                if (seen.containsAll(candidates)) {
                    exhausted.add(candidates);
                }
            }
        };
        for (explore.accept(start, null); !moves.isEmpty(); ) {
            Move move = moves.remove();
            Row holder = expectedByActual.get(move.actual());
            if (holder == null) {
                for (Move step = move; step != null; step = step.enables()) {
                    expectedByActual.put(step.actual(), step.expected());
                }
                seen.clear();
                return true;
            }
            explore.accept(holder, move);
        }
        return false;
    }

    private static boolean fits(Row expected, Row actual) {
        return expected.columns.stream().allMatch(column -> fits(expected, actual, column));
    }

    /** As few rows as an index can tell, among which are all that fit. */
    private List<Row> candidatesFor(Row expected) {
        List<Row> fewest = agreeingWith(expected);
        for (Column column : expected.columns) {
            if (fewest.size() > FEW && expected.get(column) instanceof Pattern pattern) {
                List<Row> others = trigrams.computeIfAbsent(column, any -> new TrigramIndex(actual, column))
                        .candidatesFor(pattern)
                        .orElse(fewest);
                fewest = others.size() < fewest.size() ? others : fewest;
            }
        }
        return fewest;
    }

    /** The rows that agree with it wherever it has no pattern. */
    private List<Row> agreeingWith(Row expected) {
        List<Column> literal = expected.columns.stream()
                .filter(column -> !(expected.get(column) instanceof Pattern))
                .toList();
        return indexes.computeIfAbsent(literal, columns -> actual.stream().collect(groupingBy(row -> row.key(columns))))
                .getOrDefault(expected.key(literal), List.of());
    }
}
