package io.beanpot.internal.entry.testing;

import io.beanpot.internal.application.scan.ClassPath;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** The folder for a test's timelines and exports, unless the user names another. */
public final class OutputFolder {
    private static final Set<String> BUILD_FOLDERS = Set.of("target", "build", "out");

    private OutputFolder() {}

    /** Inside the build folder that holds the class, or else among the temporary files. */
    public static Path of(Class<?> testClass) {
        return Stream.iterate(ClassPath.locationOf(testClass).orElse(null), Objects::nonNull, Path::getParent)
                .limit(5)
                .filter(path -> BUILD_FOLDERS.contains(String.valueOf(path.getFileName())))
                .findFirst()
                .orElseGet(() -> Path.of(System.getProperty("java.io.tmpdir")))
                .resolve("beanpot");
    }
}
