package io.beanpot.internal.scan;

import io.beanpot.internal.file.XmlElement;
import io.beanpot.internal.file.XmlParser;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/**
 * An archive that is part of the application.
 *
 * @param names every name that it answers to; the first is the one that messages use
 * @param descriptor the root of its {@code ejb-jar.xml}
 */
public record ScannedModule(List<String> names, Archive archive, XmlElement descriptor) {
    private static final Set<String> BUILD_FOLDERS = Set.of("target", "build");

    static ScannedModule of(Archive archive) {
        XmlElement descriptor = archive.descriptor(Archive.EJB_JAR_XML)
                .map(file -> XmlParser.parse(file, "ejb-jar"))
                .orElse(XmlElement.ABSENT);
        List<String> names = descriptor.text("module-name").map(List::of).orElseGet(() -> namesOf(archive.location()));
        return new ScannedModule(names, archive, descriptor);
    }

    public String name() {
        return names.get(0);
    }

    /** Whether a build tool or an IDE has compiled it from test sources. */
    public boolean isTestOutput() {
        return archive.location()
                .toString()
                .replace(File.separatorChar, '/')
                .matches(".*(/test-classes|/(build|bin)/(.+/)?test|/out/test/[^/]+|-tests\\.jar)");
    }

    /** Enterprise Beans 4.0, 17.2.2.2 names a module after its file. A build's output also answers to its project. */
    private static List<String> namesOf(Path location) {
        String own = String.valueOf(location.getFileName());
        if (!Files.isDirectory(location)) {
            return List.of(own.replaceFirst("\\.[^.]*$", ""));
        }
        Path parent = location.getParent();
        Path project = parent == null ? null : parent.getParent();
        boolean built = parent != null
                && BUILD_FOLDERS.contains(String.valueOf(parent.getFileName()))
                && own.endsWith("classes");
        return built && project != null && project.getFileName() != null
                ? List.of(project.getFileName().toString(), own)
                : List.of(own);
    }
}
