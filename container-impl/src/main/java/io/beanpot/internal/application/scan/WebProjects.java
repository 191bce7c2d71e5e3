package io.beanpot.internal.application.scan;

import static java.util.stream.Collectors.toSet;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds the web folder that a build would pack together with a folder of classes. */
final class WebProjects {

    /** Where Maven and Gradle, Eclipse, NetBeans and IntelliJ, and MyEclipse keep it. */
    private static final List<String> WEB_FOLDERS = List.of("src/main/webapp", "WebContent", "web", "WebRoot");

    private static final Pattern INTELLIJ_OUTPUT = Pattern.compile("out.(production|test)");

    private WebProjects() {}

    /** Makes the main output of each web project a WAR. Where a project has only test classes, those carry it. */
    static List<ModuleLayout> recognize(List<ModuleLayout> layouts) {
        List<Optional<Path>> folders =
                layouts.stream().map(WebProjects::webFolderOf).toList();
        Set<Path> withMainOutput = IntStream.range(0, layouts.size())
                .filter(i -> !layouts.get(i).isTest())
                .boxed()
                .flatMap(i -> folders.get(i).stream())
                .collect(toSet());
        return IntStream.range(0, layouts.size())
                .mapToObj(i -> folders.get(i)
                        .filter(folder -> !layouts.get(i).isTest() || !withMainOutput.contains(folder))
                        .map(folder -> layouts.get(i).asWebProject(folder, descriptorsIn(folder)))
                        .orElse(layouts.get(i)))
                .toList();
    }

    private static Optional<Path> webFolderOf(ModuleLayout layout) {
        Path classes = layout.location();
        if (classes.endsWith("WEB-INF/classes")) {
            return Optional.ofNullable(classes.resolve("../..").normalize());
        } else if (layout.named() && !Files.isDirectory(classes)) {
            return Optional.empty();
        }
        return ModuleLayout.projectOf(classes).or(() -> intelliJModuleOf(classes)).stream()
                .flatMap(project -> WEB_FOLDERS.stream().map(project::resolve))
                .filter(folder -> Files.isDirectory(folder.endsWith("webapp") ? folder : folder.resolve("WEB-INF")))
                .findFirst();
    }

    /** Without a build tool, IntelliJ compiles the module {@code shop} to the project's {@code out/production/shop}. */
    private static Optional<Path> intelliJModuleOf(Path classes) {
        int depth = classes.getNameCount();
        if (depth < 4
                || !INTELLIJ_OUTPUT
                        .matcher(classes.subpath(depth - 3, depth - 1).toString())
                        .matches()) {
            return Optional.empty();
        }
        String module = String.valueOf(classes.getFileName());
        Path project = classes.resolve("../../..").normalize();
        return project.endsWith(module) || Files.exists(project.resolve(module + ".iml"))
                ? Optional.of(project)
                : Optional.of(project.resolve(module));
    }

    /** A server takes a persistence unit from among the classes only. */
    private static List<Path> descriptorsIn(Path webFolder) {
        return ArchiveUnpacker.children(webFolder.resolve("WEB-INF")).stream()
                .filter(file -> !file.endsWith(Archive.PERSISTENCE_XML) && !file.endsWith(Archive.ORM_XML))
                .toList();
    }
}
