package io.beanpot.test.internal.dataset;

import io.beanpot.test.internal.schema.Column;
import io.beanpot.test.internal.values.ColumnValues;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the few rows whose value in one column a pattern could match, by three characters in a row that it must have. */
final class TrigramIndex {
    /** A class, a group without a further one in it, an escape, or a character; and then its quantifier. */
    private static final Pattern ATOM = Pattern.compile(
            "(?s)\\G(\\[(?:[^\\[\\]\\\\]|\\\\.)++]|\\((?!\\?)[^()\\\\\\[]*+\\)|\\\\[dDsSwW\\p{Punct}]|[^\\\\\\[()|])([?*+]|\\{[\\d,]++})?[?+]?");

    private final Map<String, List<Row>> rows = new HashMap<>();

    TrigramIndex(List<Row> actual, Column column) {
        for (Row row : actual) {
            Object value = row.get(column);
            if (value != null) {
                trigramsOf(ColumnValues.spell(value))
                        .distinct()
                        .forEach(trigram -> rows.computeIfAbsent(trigram, any -> new ArrayList<>(1))
                                .add(row));
            }
        }
    }

    /** Nothing for a pattern that does not show such characters plainly. */
    Optional<List<Row>> candidatesFor(Pattern pattern) {
        return literalsOf(pattern.pattern()).stream()
                .flatMap(TrigramIndex::trigramsOf)
                .map(trigram -> rows.getOrDefault(trigram, List.of()))
                .min(Comparator.comparingInt(List::size));
    }

    private static List<String> literalsOf(String regex) {
        List<String> literals = new ArrayList<>();
        StringBuilder run = new StringBuilder();
        int end = 0;
        for (Matcher atom = ATOM.matcher(regex); atom.find(); end = atom.end()) {
            if (atom.group(2) == null && atom.group(1).matches("(?s)[^.^$]|\\\\\\p{Punct}")) {
                run.append(atom.group(1).replaceFirst("^\\\\", ""));
            } else {
                literals.add(run.toString());
                run.setLength(0);
            }
        }
        literals.add(run.toString());
        return end == regex.length() ? literals : List.of();
    }

    private static Stream<String> trigramsOf(String text) {
        return IntStream.rangeClosed(3, text.length()).mapToObj(end -> text.substring(end - 3, end));
    }
}
