package io.beanpot.benchmarks.driver;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/** The folder in which the applications, projects and class paths of the measurements are made. */
final class Workspace {
    static final Path ROOT = Path.of("benchmarks/target/work").toAbsolutePath();

    private static final Path CLASSES = ROOT.resolveSibling("classes");
    private static final Path SOURCES = Path.of("benchmarks/src/main/java").toAbsolutePath();
    private static final String PACKAGE = "io/beanpot/benchmarks/";

    private final Map<List<String>, List<Path>> libraries = new HashMap<>();

    Workspace() throws IOException {
        if (Files.exists(ROOT)) {
            for (Path file :
                    files(ROOT).stream().sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
        Files.createDirectories(ROOT);
    }

    /** The jars that Maven resolves for some dependencies. */
    List<Path> libraries(List<String> dependencies) throws IOException, InterruptedException {
        if (!libraries.containsKey(dependencies)) {
            Path project = project("libraries-" + libraries.size(), dependencies);
            Run.of(
                    project,
                    List.of("mvn", "--batch-mode", "--quiet", "dependency:build-classpath", "-Dmdep.outputFile=path"));
            libraries.put(
                    dependencies,
                    Pattern.compile(File.pathSeparator)
                            .splitAsStream(Files.readString(project.resolve("path")))
                            .map(Path::of)
                            .toList());
        }
        return requireNonNull(libraries.get(dependencies));
    }

    /** A Maven project whose module is named app. */
    Path project(String name, List<String> dependencies) throws IOException {
        Path project = ROOT.resolve(name).resolve("app");
        String elements = dependencies.stream()
                .map(coordinates ->
                        "<dependency><groupId>%s</groupId><artifactId>%s</artifactId><version>%s</version></dependency>"
                                .formatted((Object[]) coordinates.split(":", -1)))
                .collect(joining("\n"));
        write(project.resolve("pom.xml"), template("pom.xml").formatted(elements));
        return project;
    }

    /** A folder named app, with some of this module's packages. */
    Path module(String name, String... packages) throws IOException {
        Path module = ROOT.resolve(name).resolve("app");
        for (String part : packages) {
            copy(CLASSES.resolve(PACKAGE + part), module.resolve(PACKAGE + part));
        }
        describe(module, List.of(packages).contains("orders"));
        return module;
    }

    /** Those of some packages' classes that run the measurements, apart from the application. */
    Path clients(String name, Predicate<String> fileNames) throws IOException {
        Path folder = ROOT.resolve(name);
        for (Path file : files(CLASSES)) {
            String path = CLASSES.relativize(file).toString();
            if (Files.isRegularFile(file)
                    && (path.startsWith(PACKAGE + "work") || path.startsWith("META-INF"))
                    && fileNames.test(path)) {
                copy(file, folder.resolve(path));
            }
        }
        return folder;
    }

    /** Puts the sources of the full application into a project. */
    void addSources(Path project) throws IOException {
        for (String part : List.of("sessions", "orders")) {
            copy(SOURCES.resolve(PACKAGE + part), project.resolve("src/main/java/" + PACKAGE + part));
            Files.delete(project.resolve("src/main/java/" + PACKAGE + part + "/package-info.java"));
        }
        describe(project.resolve("src/main/resources"), true);
    }

    void describe(Path root, boolean persistent) throws IOException {
        write(
                root.resolve("META-INF/beans.xml"),
                "<beans xmlns='https://jakarta.ee/xml/ns/jakartaee' version='4.0' bean-discovery-mode='annotated'/>");
        if (persistent) {
            write(root.resolve("META-INF/persistence.xml"), template("persistence.xml"));
        }
    }

    /** Compiles classes of the package generated, given by their simple names, into a folder. */
    void compile(Map<String, String> classes, Path into, List<Path> classPath) throws IOException {
        List<String> arguments =
                new ArrayList<>(List.of("-proc:none", "-d", into.toString(), "-cp", Run.join(classPath)));
        generate(classes, Files.createTempDirectory(ROOT, "sources")).forEach(file -> arguments.add(file.toString()));
        if (ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments.toArray(String[]::new)) != 0) {
            throw new IllegalStateException("The generated classes do not compile");
        }
    }

    List<Path> generate(Map<String, String> classes, Path sourceRoot) throws IOException {
        List<Path> files = new ArrayList<>();
        for (Map.Entry<String, String> source : classes.entrySet()) {
            files.add(write(
                    sourceRoot.resolve("generated/" + source.getKey() + ".java"),
                    "package generated;\n" + source.getValue()));
        }
        return files;
    }

    Path jar(Path folder) {
        Path jar = folder.resolveSibling(folder.getFileName() + ".jar");
        if (java.util.spi.ToolProvider.findFirst("jar")
                        .orElseThrow()
                        .run(System.out, System.err, "cf", jar.toString(), "-C", folder.toString(), ".")
                != 0) {
            throw new IllegalStateException("Cannot make " + jar);
        }
        return jar;
    }

    static String template(String name) throws IOException {
        return Files.readString(CLASSES.resolve("templates").resolve(name));
    }

    private static Path write(Path file, String text) throws IOException {
        Files.createDirectories(requireNonNull(file.getParent()));
        return Files.writeString(file, text);
    }

    private static void copy(Path from, Path to) throws IOException {
        for (Path file : files(from)) {
            if (Files.isRegularFile(file)) {
                Path target = to.resolve(from.relativize(file));
                Files.createDirectories(requireNonNull(target.getParent()));
                Files.copy(file, target);
            }
        }
    }

    private static List<Path> files(Path root) throws IOException {
        try (Stream<Path> files = Files.walk(root)) {
            return files.toList();
        }
    }
}
