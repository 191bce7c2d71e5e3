package io.beanpot.maven.internal.fork;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toSet;

import io.beanpot.maven.internal.classes.Outputs;
import io.beanpot.maven.internal.worker.TestSettings;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.maven.surefire.api.testset.TestListResolver;

/** The tests of one execution of Surefire. A module usually has one. */
public final class Suite {
    /** What ties one TestNG class to another. */
    private static final Set<String> ACROSS_CLASSES = Stream.concat(
                    Stream.of("BeforeSuite", "AfterSuite", "BeforeTest", "AfterTest", "BeforeGroups", "AfterGroups")
                            .map(annotation -> "org/testng/annotations/" + annotation),
                    Stream.of("dependsOnGroups"))
            .collect(toSet());

    private final String name;
    private final Path testClasses;
    final JvmCommand command;
    final TestSettings settings;

    Suite(String name, Path testClasses, JvmCommand command, TestSettings settings) {
        this.name = name;
        this.testClasses = testClasses;
        this.command = command;
        this.settings = settings;
    }

    /** The module's artifact id, and the id of the execution unless that is the default one. */
    public String name() {
        return name;
    }

    /** The classes that Surefire would look for tests in: each with its nested ones, or all together where TestNG ties them. */
    public List<List<String>> batchesIn(Outputs outputs) {
        List<String> classes = classesIn(outputs);
        return !classes.isEmpty() && outputs.mentionsAny(ACROSS_CLASSES, testClasses)
                ? List.of(classes)
                : List.copyOf(classes.stream()
                        .collect(groupingBy(type -> type.replaceFirst("\\$.*", ""), TreeMap::new, toList()))
                        .values());
    }

    private List<String> classesIn(Outputs outputs) {
        TestListResolver patterns = settings.patterns();
        return outputs.classFilesIn(testClasses)
                .filter(file -> patterns.shouldRun(file, null))
                .map(file -> file.substring(0, file.lastIndexOf('.')).replace('/', '.'))
                .sorted()
                .toList();
    }
}
