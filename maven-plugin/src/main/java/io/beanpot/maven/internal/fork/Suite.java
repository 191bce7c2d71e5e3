package io.beanpot.maven.internal.fork;

import io.beanpot.maven.internal.classes.Outputs;
import io.beanpot.maven.internal.worker.TestSettings;
import java.nio.file.Path;
import java.util.List;
import org.apache.maven.surefire.api.testset.TestListResolver;

/** The tests of one execution of Surefire. A module usually has one. */
public final class Suite {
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

    /** The names of the classes that Surefire would look for tests in. */
    public List<String> classesIn(Outputs outputs) {
        TestListResolver patterns = settings.patterns();
        return outputs.classFilesIn(testClasses)
                .filter(file -> patterns.shouldRun(file, null))
                .map(file -> file.substring(0, file.lastIndexOf('.')).replace('/', '.'))
                .sorted()
                .toList();
    }
}
