package io.beanpot.internal.application.reader;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toSet;

import io.beanpot.internal.application.scan.Archive;
import io.beanpot.internal.application.scan.ScannedModule;
import io.beanpot.internal.application.scan.Selection;
import io.beanpot.internal.support.file.SourceFile;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The libraries on the class path that have a CDI extension. An extension runs however a deployment is narrowed, and needs
 * its library's beans, which may be in other jars of the same maker.
 *
 * @param roots the first three names of each extension's package, such as {@code org.apache.deltaspike}
 */
record ExtensionLibraries(Selection selection, Set<String> roots) {

    private static final Pattern ROOT = Pattern.compile("(?m)^\\s*((?:\\w+\\.){1,3})");

    static ExtensionLibraries among(List<ScannedModule> modules, Selection selection) {
        return new ExtensionLibraries(
                selection,
                modules.stream()
                        .filter(module -> selection.isNarrowed() && isLibrary(module, selection))
                        .flatMap(module -> servicesOf(module.archive()))
                        .flatMap(file -> ROOT.matcher(file.text(UTF_8)).results())
                        .map(found -> found.group(1))
                        .collect(toSet()));
    }

    /** The files in which an archive lists its extensions. */
    static Stream<SourceFile> servicesOf(Archive archive) {
        return Stream.of(Archive.PORTABLE_EXTENSIONS, Archive.BUILD_COMPATIBLE_EXTENSIONS)
                .flatMap(name -> archive.descriptor(name).stream());
    }

    /** Whether a module is deployed whole though the deployment is narrowed. */
    boolean include(ScannedModule module) {
        return !roots.isEmpty()
                && isLibrary(module, selection)
                && module.archive().classNames().anyMatch(name -> roots.stream().anyMatch(name::startsWith));
    }

    /** A jar from which the user has chosen classes is the application's own. */
    private static boolean isLibrary(ScannedModule module, Selection selection) {
        return !module.isOwn() && module.archive().classNames().noneMatch(selection::includes);
    }
}
