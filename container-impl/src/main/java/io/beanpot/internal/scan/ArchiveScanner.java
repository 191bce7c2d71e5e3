package io.beanpot.internal.scan;

import io.beanpot.internal.file.SourceFile;
import io.beanpot.internal.problem.Problem;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.jboss.jandex.Indexer;

/** Reads one jar or folder. */
final class ArchiveScanner {
    private static final String OWN = "io/beanpot/internal/";

    /** The libraries that come with the container and its tests. They hold no beans, and thousands of classes. */
    private static final List<String> LIBRARIES = List.of(
            "com/arjuna/",
            "com/fasterxml/",
            "com/google/common/",
            "com/sun/",
            "com/tngtech/archunit/",
            "io/agroal/",
            OWN,
            "io/beanpot/junit/",
            "jakarta/",
            "javax/",
            "junit/",
            "kotlin/",
            "liquibase/",
            "net/bytebuddy/",
            "org/antlr/",
            "org/apache/activemq/",
            "org/apache/commons/",
            "org/apache/logging/",
            "org/apache/maven/",
            "org/apache/poi/",
            "org/apache/xmlbeans/",
            "org/assertj/",
            "org/dbunit/",
            "org/easymock/",
            "org/eclipse/angus/",
            "org/flywaydb/",
            "org/fusesource/",
            "org/glassfish/",
            "org/h2/",
            "org/hamcrest/",
            "org/hibernate/",
            "org/jboss/classfilewriter/",
            "org/jboss/jandex/",
            "org/jboss/logging/",
            "org/jboss/narayana/",
            "org/jboss/tm/",
            "org/jboss/weld/",
            "org/junit/",
            "org/mockito/",
            "org/objenesis/",
            "org/openxmlformats/",
            "org/postgresql/",
            "org/slf4j/",
            "org/testng/",
            "org/yaml/",
            "picocli/");

    private static final List<String> ENTERPRISE_APIS = List.of(
            "jakarta/ejb/",
            "jakarta/enterprise/",
            "jakarta/interceptor/",
            "jakarta/decorator/",
            "jakarta/persistence/",
            "jakarta/annotation/sql/",
            "jakarta/jms/",
            "jakarta/validation/");

    private final Path location;
    private final Map<String, byte[]> classFiles = new TreeMap<>();
    private final Map<String, SourceFile> descriptors = new HashMap<>();

    private ArchiveScanner(Path location) {
        this.location = location;
    }

    /** @param named whether the user named this archive as a module, so that nothing in it is taken for a library */
    static Archive scan(Path location, boolean named) {
        ArchiveScanner scanner = new ArchiveScanner(location);
        try {
            if (Files.isDirectory(location)) {
                scanner.readFolder();
            } else {
                scanner.readJar(named);
            }
        } catch (IOException | UncheckedIOException e) {
            throw new Problem(location.toString(), "is no readable jar or folder: " + e.getMessage(), e);
        }
        return scanner.index();
    }

    private void readFolder() throws IOException {
        try (Stream<Path> files = Files.walk(location, FileVisitOption.FOLLOW_LINKS)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                String name = location.relativize(file).toString().replace(File.separatorChar, '/');
                // Beanpot's own classes are in folders where it is built or opened beside the application.
                if (isClassFile(name) && !name.startsWith(OWN)) {
                    classFiles.put(name, Files.readAllBytes(file));
                }
            }
        }
        for (String name : Archive.DESCRIPTORS) {
            Path file = location.resolve("META-INF").resolve(name);
            if (Files.isRegularFile(file)) {
                descriptors.put(name, SourceFile.read(file));
            }
        }
    }

    private void readJar(boolean named) throws IOException {
        try (JarFile jar = new JarFile(location.toFile(), false)) {
            boolean library = false;
            for (JarEntry entry : Collections.list(jar.entries())) {
                if (isClassFile(entry.getName())) {
                    if (named || !isLibraryClass(entry.getName())) {
                        classFiles.put(entry.getName(), read(jar, entry));
                    } else {
                        library = true;
                    }
                }
            }
            for (String name : Archive.DESCRIPTORS) {
                JarEntry entry = jar.getJarEntry("META-INF/" + name);
                if (entry != null && !(library && classFiles.isEmpty())) {
                    descriptors.put(name, new SourceFile(location + "!/" + entry.getName(), read(jar, entry)));
                }
            }
            // Looking for the APIs' names costs a fraction of indexing, and rules out most other libraries.
            if (!named && descriptors.isEmpty() && !mentions(ENTERPRISE_APIS)) {
                classFiles.clear();
            }
        }
    }

    private Archive index() {
        Indexer indexer = new Indexer();
        Map<String, String> unreadable = new TreeMap<>();
        classFiles.forEach((name, content) -> {
            try {
                // A class below a folder on the class path, such as ".", is not itself on the class path.
                if (text(content).contains(name.substring(0, name.length() - ".class".length()))
                        || !StandardCharsets.US_ASCII.newEncoder().canEncode(name)) {
                    indexer.index(new ByteArrayInputStream(content));
                }
            } catch (IOException | RuntimeException e) {
                unreadable.put(name, e.toString());
            }
        });
        boolean usesValidation = mentions(List.of("jakarta/validation/", "org/hibernate/validator/"));
        return new Archive(location, indexer.complete(), Map.copyOf(descriptors), usesValidation, unreadable);
    }

    private boolean mentions(List<String> packages) {
        return classFiles.values().stream()
                .map(ArchiveScanner::text)
                .anyMatch(content -> packages.stream().anyMatch(content::contains));
    }

    /** The bytes as characters, among which the names in the constant pool can be searched for. */
    private static String text(byte[] classFile) {
        return new String(classFile, StandardCharsets.ISO_8859_1);
    }

    private static boolean isClassFile(String name) {
        return name.endsWith(".class") && !name.startsWith("META-INF/") && !name.endsWith("module-info.class");
    }

    private static boolean isLibraryClass(String name) {
        for (String library : LIBRARIES) {
            if (name.startsWith(library)) {
                return true;
            }
        }
        return false;
    }

    private static byte[] read(JarFile jar, JarEntry entry) throws IOException {
        try (InputStream stream = jar.getInputStream(entry)) {
            return stream.readAllBytes();
        }
    }
}
