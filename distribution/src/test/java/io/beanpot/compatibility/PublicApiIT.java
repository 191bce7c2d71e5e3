package io.beanpot.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class PublicApiIT {
    /** Their Javadoc says that only Beanpot implements them. Users implement Task and Action. */
    private static final Set<String> GROWING_INTERFACES = Set.of(
            "io.beanpot.ContainerClock",
            "io.beanpot.EmbeddedContainer",
            "io.beanpot.EmbeddedContainer.Builder",
            "io.beanpot.Faults",
            "io.beanpot.Messages",
            "io.beanpot.Trace",
            "io.beanpot.Trace.Event");

    /** The whole class path would take Revapi far longer. It reports a type that it misses as a break. */
    private static final String LIBRARIES =
            "(beanpot-container-api|jakarta\\..*-api|jspecify|junit|junit-jupiter-api|testng)-\\d.*\\.jar";

    @TempDir
    Path folder;

    static Stream<Arguments> modules() throws IOException {
        return Release.allWith("container-api", "container-impl", "junit-runner");
    }

    @ParameterizedTest
    @MethodSource("modules")
    void nothingThatWasReleasedIsBroken(Release release, String module) throws Exception {
        Path built =
                Path.of("..", module, "target", "beanpot-" + module + "-" + System.getProperty("version") + ".jar");
        List<Path> libraries = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .map(Path::of)
                .filter(jar -> jar.getFileName().toString().matches(LIBRARIES))
                .filter(jar -> !jar.getFileName().equals(built.getFileName()))
                .toList();

        assertThat(new ApiComparison(libraries, GROWING_INTERFACES)
                        .breaks(release.file("api/" + module + ".jar"), withoutInternals(built)))
                .as("changes that break programs written against %s of release %s", module, release)
                .isEmpty();
    }

    @Test
    void comparisonTellsBreaksFromAdditions() throws Exception {
        Path before = jar("before", """
                public interface Growing {}
                public interface Implemented {}
                public enum Mode { FIRST, LAST }
                public static class Shop { public void open() {} public void close() {} public List<String> names() { return null; } }
                public @interface Options { int removed() default 1; int changed() default 1; int required() default 1; }
                @Target(ElementType.TYPE) public @interface Widened {}
                @Target({ElementType.TYPE, ElementType.METHOD}) public @interface Narrowed {}
                @Inherited @Retention(RetentionPolicy.RUNTIME) public @interface Hidden {}""");
        Path after = jar("after", """
                public interface Growing { void added(); }
                public interface Implemented { void added(); default void offered() {} }
                public enum Mode { FIRST, ADDED, LAST }
                public static class Shop { public void close() throws Exception {} public List<Long> names() { return null; } public void added() {} }
                public @interface Options { int changed() default 2; int required(); int demanded(); int offered() default 1; }
                @Target({ElementType.METHOD, ElementType.TYPE}) public @interface Widened {}
                @Target(ElementType.TYPE) public @interface Narrowed {}
                @Retention(RetentionPolicy.CLASS) public @interface Hidden {}
                public static class Added {}""");

        assertThat(new ApiComparison(List.of(), Set.of("sample.Api.Growing")).breaks(before, after))
                .map(found -> found.replaceFirst("(?s).*?sample\\.Api\\.([\\w:]*\\w).* \\(java\\.(.*)\\)", "$1 $2"))
                .containsExactlyInAnyOrder(
                        "Implemented::added method.addedToInterface",
                        "Shop::open method.removed",
                        "Shop::close method.exception.checkedAdded",
                        "Shop::names method.returnTypeTypeParametersChanged",
                        "Options::removed method.attributeRemovedFromAnnotationType",
                        "Options::changed method.defaultValueChanged",
                        "Options::required method.defaultValueRemoved",
                        "Options::demanded method.attributeWithNoDefaultAddedToAnnotationType",
                        "Narrowed annotation.attributeValueChanged",
                        "Hidden annotation.attributeValueChanged",
                        "Hidden annotation.removed");
    }

    private Path withoutInternals(Path jar) throws IOException {
        Path copy = folder.resolve(jar.getFileName());
        try (FileSystem from = FileSystems.newFileSystem(jar);
                FileSystem to = FileSystems.newFileSystem(copy, Map.of("create", true));
                Stream<Path> files = Files.walk(from.getPath("/"))) {
            for (Path file : files.toList()) {
                if (file.toString().endsWith(".class") && !file.toString().contains("/internal/")) {
                    Path target = to.getPath(file.toString());
                    Files.createDirectories(target.getParent());
                    Files.copy(file, target);
                }
            }
        }
        return copy;
    }

    private Path jar(String name, String members) throws IOException {
        Path classes = Files.createDirectory(folder.resolve(name));
        Path source = Files.writeString(
                folder.resolve("Api.java"),
                "package sample; import java.lang.annotation.*; import java.util.*; public class Api {" + members
                        + "}");
        Path jar = folder.resolve(name + ".jar");
        run("javac", "-proc:none", "-cp", classes.toString(), "-d", classes.toString(), source.toString());
        run("jar", "cf", jar.toString(), "-C", classes.toString(), ".");
        return jar;
    }

    private static void run(String tool, String... arguments) {
        assertThat(ToolProvider.findFirst(tool).orElseThrow().run(System.out, System.err, arguments))
                .isZero();
    }
}
