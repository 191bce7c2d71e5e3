package io.beanpot.internal.support.problem;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Finds what a misspelt name may have meant. */
public final class Spelling {
    private Spelling() {}

    /** The candidates that are fewest edits away from the name, nearest first. */
    public static List<String> nearest(String name, Collection<String> candidates, int limit) {
        Map<String, Integer> distances = new TreeMap<>();
        candidates.forEach(candidate -> distances.put(candidate, distance(name, candidate)));
        return distances.entrySet().stream()
                .sorted(Map.Entry.comparingByValue())
                .limit(limit)
                .map(Map.Entry::getKey)
                .toList();
    }

    /** The nearest candidate, if it has most of the name's letters. */
    public static Optional<String> similar(String name, Collection<String> candidates) {
        return nearest(name, candidates, 1).stream()
                .filter(nearest -> distance(name, nearest) <= (name.length() + 1) / 2)
                .findAny();
    }

    /** A sentence that names the nearest candidate, with a space before it, unless there is none. */
    public static String suggestion(String name, Collection<String> candidates) {
        return nearest(name, candidates, 1).stream()
                .map(nearest -> " The nearest name is " + nearest + ".")
                .findAny()
                .orElse("");
    }

    private static int distance(String from, String to) {
        int[] row = IntStream.rangeClosed(0, to.length()).toArray();
        for (int i = 0; i < from.length(); i++) {
            int diagonal = row[0]++;
            for (int j = 0; j < to.length(); j++) {
                int replaced = diagonal + (from.charAt(i) == to.charAt(j) ? 0 : 1);
                diagonal = row[j + 1];
                row[j + 1] = Math.min(replaced, Math.min(row[j], diagonal) + 1);
            }
        }
        return row[to.length()];
    }
}
