package io.beanpot.maven.internal;

import static java.util.Comparator.comparing;

import io.beanpot.maven.internal.classes.Impact;
import io.beanpot.maven.internal.classes.Outputs;
import io.beanpot.maven.internal.fork.Suite;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Puts first the test classes that failed, then those that a change is likely to affect, and then the rest. */
final class TestOrder {
    enum Group {
        FAILED,
        AFFECTED,
        REST
    }

    /**
     * What runs in one go: one class, unless a suite's classes depend on each other.
     *
     * @param distance how many references lie between it and a change
     */
    record Batch(Suite suite, List<String> classNames, Group group, int distance) {
        String name() {
            String first = classNames.get(0);
            boolean isOneClass = classNames.stream().skip(1).allMatch(name -> name.startsWith(first + "$"));
            return isOneClass ? first.replaceFirst(".*\\.", "") : suite.name();
        }
    }

    /** A suite's name, and those of a batch's classes. */
    private record Key(String suite, List<String> classNames) {}

    private final Set<Key> failed = new HashSet<>();

    /** The outputs with which all affected classes last ran. A round that is cut short before that leaves its changes to the next. */
    private @Nullable Outputs tested;

    /** Within a group, a suite's classes stay together, as each turn to another suite costs a boot. */
    List<Batch> of(List<Suite> suites, Outputs outputs) {
        Impact impact = new Impact(outputs, tested == null ? Set.of() : outputs.changedSince(tested));
        List<Batch> batches = new ArrayList<>();
        for (Suite suite : suites) {
            for (List<String> names : suite.batchesIn(outputs)) {
                OptionalInt distance = names.stream()
                        .flatMapToInt(name -> impact.distanceOf(name).stream())
                        .min();
                Group group = failed.contains(new Key(suite.name(), names))
                        ? Group.FAILED
                        : distance.isPresent() ? Group.AFFECTED : Group.REST;
                batches.add(new Batch(suite, names, group, distance.orElse(Integer.MAX_VALUE)));
            }
        }
        batches.sort(comparing(Batch::group)
                .thenComparing(batch -> suites.indexOf(batch.suite()))
                .thenComparing(Batch::distance));
        return batches;
    }

    void ran(Batch batch, boolean passed) {
        Key key = new Key(batch.suite().name(), batch.classNames());
        if (passed) {
            failed.remove(key);
        } else {
            failed.add(key);
        }
    }

    /** No class is left that the changes up to these outputs affect. */
    void caughtUpWith(Outputs outputs) {
        tested = outputs;
    }
}
