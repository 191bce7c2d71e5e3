package io.beanpot.internal.application.scan;

import io.beanpot.internal.application.model.Packaging;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Where one module's files are, and what it is called.
 *
 * @param roots its jar, or its folders of classes and of resources
 * @param names what it answers to, the most telling first
 * @param home its first root, or the folder of the web application that it is a part of
 * @param named whether the user named it, so that nothing in it is taken for a library
 * @param descriptors those that are not in a {@code META-INF} of its own, as those of a web application are not
 */
public record ModuleLayout(
        List<Path> roots,
        List<String> names,
        Path home,
        boolean isTest,
        boolean named,
        List<Path> descriptors,
        Packaging packaging) {
    /** Where build tools and IDEs put their output, below a project's folder. */
    private static final List<Pattern> OUTPUTS = Stream.of(
                    "target/(?<set>test-)?classes",
                    "build/(?:classes/(?:java|kotlin|groovy|scala)|classes|resources)/(?<set>[^/]+)",
                    "out/(?<set>production|test)/(?:classes|resources)",
                    "bin/(?<set>main|test|default)",
                    "(?:build/classes|bin|(?:src/main/webapp|WebContent)/WEB-INF/classes)(?<set>)",
                    "(?:target|build/libs)/[^/]+?(?<set>-tests)?\\.jar")
            .map(output -> Pattern.compile("(?s)(?<project>.*?/(?<name>[^/]+))/" + output))
            .toList();

    private static final Pattern TEST = Pattern.compile("(?s).*/out/test/[^/]+|.*-tests\\.jar");

    /** The modules that some jars and folders make. Folders that a build has filled from the same sources are one. */
    public static List<ModuleLayout> of(List<Path> locations, boolean named) {
        Map<String, List<Path>> groups = new LinkedHashMap<>();
        for (Path location : locations) {
            String key = output(location)
                    .filter(any -> Files.isDirectory(location))
                    .map(output -> output.group("project") + "\n" + output.group("set") + "\n" + toolOf(output))
                    .orElse(location.toString());
            groups.computeIfAbsent(key, any -> new ArrayList<>()).add(location);
        }
        return WebProjects.recognize(groups.values().stream()
                .map(roots -> ofRoots(named ? withResources(roots) : roots, named))
                .toList());
    }

    /** Enterprise Beans 4.0, 17.2.2.2 names a module after its file. */
    static String baseName(Path location) {
        String own = String.valueOf(location.getFileName());
        return own.replaceFirst(Files.isDirectory(location) ? "[._][jwe]ar$" : "\\.[^.]*$", "");
    }

    public Path location() {
        return roots.get(0);
    }

    /** A web project's {@code WEB-INF/classes} among its sources, whose files the build adds to the classes. */
    public Optional<Path> webResources() {
        return Optional.of(home.resolve("WEB-INF/classes"))
                .filter(folder ->
                        packaging == Packaging.WEB_PROJECT && !roots.contains(folder) && Files.isDirectory(folder));
    }

    /** The folder of the project whose build has made a folder or a jar. */
    static Optional<Path> projectOf(Path location) {
        return output(location).map(found -> Path.of(found.group("project")));
    }

    ModuleLayout asWebProject(Path webFolder, List<Path> webDescriptors) {
        return new ModuleLayout(roots, names, webFolder, isTest, named, webDescriptors, Packaging.WEB_PROJECT);
    }

    ModuleLayout alsoNamed(List<String> more) {
        List<String> all =
                Stream.concat(names.stream(), more.stream()).distinct().toList();
        return new ModuleLayout(roots, all, home, isTest, named, descriptors, packaging);
    }

    ModuleLayout alsoDescribedBy(Path descriptor) {
        List<Path> all =
                Stream.concat(descriptors.stream(), Stream.of(descriptor)).toList();
        return new ModuleLayout(roots, names, home, isTest, named, all, packaging);
    }

    /** A jar also answers without its version, and a build's output to its project, as it does in OpenEJB. */
    private static ModuleLayout ofRoots(List<Path> roots, boolean named) {
        Path first = roots.get(0);
        Optional<Matcher> output = output(first);
        Stream<String> project = output.stream().map(found -> found.group("name"));
        Stream<String> names = Files.isDirectory(first)
                ? Stream.concat(project, roots.stream().map(ModuleLayout::baseName))
                : Stream.concat(Stream.of(baseName(first), baseName(first).replaceFirst("(?<=.)-\\d.*", "")), project);
        boolean isTest = TEST.matcher(portable(first)).matches()
                || output.map(found -> found.group("set"))
                        .filter(set -> set.matches("(?i).*test.*"))
                        .isPresent();
        return new ModuleLayout(
                List.copyOf(roots), names.distinct().toList(), first, isTest, named, List.of(), Packaging.JAR);
    }

    /** Whoever names Gradle's or IntelliJ's folder of classes means its resources too. */
    private static List<Path> withResources(List<Path> roots) {
        Path resources = Path.of(portable(roots.get(0))
                .replaceFirst("/build/classes/(\\w+/)?(\\w+)$", "/build/resources/$2")
                .replaceFirst("(/out/(production|test))/classes$", "$1/resources"));
        return Stream.concat(roots.stream(), Stream.of(resources).filter(Files::isDirectory))
                .distinct()
                .toList();
    }

    private static Optional<Matcher> output(Path location) {
        String path = portable(location);
        if (path.endsWith(".jar") && !path.contains("/target/") && !path.contains("/build/")) {
            return Optional.empty();
        }
        return OUTPUTS.stream()
                .map(pattern -> pattern.matcher(path))
                .filter(Matcher::matches)
                .findFirst();
    }

    private static String toolOf(Matcher output) {
        return output.group().substring(output.end("project") + 1).replaceFirst("(?s)/.*", "");
    }

    private static String portable(Path location) {
        return location.toString().replace(File.separatorChar, '/');
    }
}
