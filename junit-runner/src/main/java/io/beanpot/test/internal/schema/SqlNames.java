package io.beanpot.test.internal.schema;

import io.beanpot.internal.support.problem.Spelling;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Finds things by their names as people write them: in any letter case, with or without quotes. */
final class SqlNames<T> {
    private static final int LISTED = 20;

    private final Map<String, T> exact = new LinkedHashMap<>();
    private final Map<String, List<T>> folded = new HashMap<>();

    void add(String name, T thing) {
        if (exact.putIfAbsent(name, thing) == null) {
            folded.computeIfAbsent(fold(name), any -> new ArrayList<>()).add(thing);
        }
    }

    Optional<T> find(String written) {
        String bare = written.strip().replaceAll("[\"`]", "");
        return Optional.ofNullable(exact.get(written))
                .or(() -> Optional.ofNullable(exact.get(bare)))
                .or(() -> Optional.ofNullable(folded.get(fold(bare)))
                        .filter(all -> all.size() == 1)
                        .map(all -> all.get(0)));
    }

    /** Offers a similar name, or else lists some. They are in lower case unless the case matters. */
    String suggest(String written) {
        List<String> candidates = exact.keySet().stream()
                .map(name -> find(fold(name)).equals(find(name)) ? fold(name) : name)
                .toList();
        return Spelling.similar(fold(written), candidates)
                .map(name -> " Did you mean " + name + "?")
                .orElseGet(() -> " It has "
                        + String.join(", ", candidates.stream().limit(LISTED).toList())
                        + (candidates.size() > LISTED ? " and more." : "."));
    }

    private static String fold(String name) {
        return name.toLowerCase(Locale.ROOT);
    }
}
