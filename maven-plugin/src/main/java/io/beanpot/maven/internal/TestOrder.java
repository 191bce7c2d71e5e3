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

    /** @param distance how many references lie between it and a change */
    record TestClass(Suite suite, String name, Group group, int distance) {
        private List<String> key() {
            return List.of(suite.name(), name);
        }
    }

    private final Set<List<String>> failed = new HashSet<>();

    /** The outputs with which all affected classes last ran. A round that is cut short before that leaves its changes to the next. */
    private @Nullable Outputs tested;

    /** Within a group, a suite's classes stay together, as each turn to another suite costs a boot. */
    List<TestClass> of(List<Suite> suites, Outputs outputs) {
        Impact impact = new Impact(outputs, tested == null ? Set.of() : outputs.changedSince(tested));
        List<TestClass> classes = new ArrayList<>();
        for (Suite suite : suites) {
            for (String name : suite.classesIn(outputs)) {
                OptionalInt distance = impact.distanceOf(name);
                Group group = failed.contains(List.of(suite.name(), name))
                        ? Group.FAILED
                        : distance.isPresent() ? Group.AFFECTED : Group.REST;
                classes.add(new TestClass(suite, name, group, distance.orElse(Integer.MAX_VALUE)));
            }
        }
        classes.sort(comparing(TestClass::group)
                .thenComparing(test -> suites.indexOf(test.suite()))
                .thenComparing(TestClass::distance));
        return classes;
    }

    void ran(TestClass test, boolean passed) {
        if (passed) {
            failed.remove(test.key());
        } else {
            failed.add(test.key());
        }
    }

    /** No class is left that the changes up to these outputs affect. */
    void caughtUpWith(Outputs outputs) {
        tested = outputs;
    }
}
