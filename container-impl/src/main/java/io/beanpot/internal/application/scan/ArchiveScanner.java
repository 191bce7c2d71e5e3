package io.beanpot.internal.application.scan;

import io.beanpot.internal.application.model.OptionalFeature;
import io.beanpot.internal.support.file.SourceFile;
import io.beanpot.internal.support.platform.Artifacts;
import io.beanpot.internal.support.platform.Edition;
import io.beanpot.internal.support.problem.Problem;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.jboss.jandex.Indexer;

/** Reads one jar or folder. */
final class ArchiveScanner {
    private static final String META_INF = "META-INF/";

    private static final List<String> OF_THE_CONTAINER = List.of(
            "jakarta" + "/ejb/", // In two parts, so that the javax edition has it too.
            "javax/ejb/",
            "jakarta/enterprise/",
            "jakarta/interceptor/",
            "jakarta/decorator/",
            "jakarta/persistence/",
            "jakarta/annotation/sql/");
    private static final List<String> OF_WEB = List.of(
            "jakarta/servlet/annotation/",
            "jakarta/ws/rs/Path;",
            "jakarta/ws/rs/ApplicationPath;",
            "jakarta/ws/rs/ext/Provider;",
            "jakarta/mail/MailSessionDefinition");

    /** A library that mentions none of these has nothing to deploy. */
    private static final List<String> ENTERPRISE_APIS = Stream.concat(
                    Stream.of(OF_THE_CONTAINER, Artifacts.WEB.isPresent() ? OF_WEB : List.<String>of()),
                    Stream.of(OptionalFeature.values())
                            .filter(feature -> feature != OptionalFeature.CONFIG || Artifacts.WEB.isPresent())
                            .map(OptionalFeature::names))
            .flatMap(List::stream)
            .toList();

    private static final List<String> API_ROOTS =
            List.of(Edition.CURRENT.namespace() + "/", "org/eclipse/microprofile/");

    /** A class as a constant pool names it. What goes on with a dot or a hyphen is a file's name in a string. */
    private static final Pattern API_CLASS =
            Pattern.compile("((?:" + String.join("|", API_ROOTS) + ")(?:[a-z][a-z0-9]*+/)++)[A-Z]\\w*+(?![.-])");

    private final ModuleLayout layout;
    private final Set<String> shadowed;
    private final Map<String, byte[]> classFiles = new TreeMap<>();
    private final Map<String, Archive.Descriptor> descriptors = new HashMap<>();

    private final Map<String, Archive.Descriptor> overridden = new HashMap<>();

    private ArchiveScanner(ModuleLayout layout, Set<String> shadowed) {
        this.layout = layout;
        this.shadowed = shadowed;
    }

    /** @param shadowed the names of classes that the class loader takes from elsewhere */
    static Archive scan(ModuleLayout layout, Set<String> shadowed) {
        ArchiveScanner scanner = new ArchiveScanner(layout, shadowed);
        layout.descriptors().forEach(file -> scanner.addDescriptor(String.valueOf(file.getFileName()), file));
        for (Path root : layout.roots()) {
            try {
                if (Files.isDirectory(root)) {
                    scanner.readFolder(root);
                } else if (Files.exists(root)) {
                    scanner.readJar(root);
                }
            } catch (IOException | UncheckedIOException e) {
                throw new Problem(root.toString(), "is no readable jar or folder: " + e.getMessage(), e);
            }
        }
        layout.webResources().stream()
                .flatMap(folder -> ArchiveUnpacker.children(folder.resolve(META_INF)).stream())
                .forEach(file -> scanner.addDescriptor(String.valueOf(file.getFileName()), file));
        return scanner.index();
    }

    private void readFolder(Path root) throws IOException {
        try (Stream<Path> files = Files.walk(root, FileVisitOption.FOLLOW_LINKS)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                String name = root.relativize(file).toString().replace(File.separatorChar, '/');
                // Beanpot's own classes are in folders where it is built or opened beside the application.
                if (isClassFile(name) && !KnownLibraries.isOwn(name)) {
                    classFiles.putIfAbsent(name, Files.readAllBytes(file));
                } else if (name.startsWith(META_INF)) {
                    addDescriptor(name.substring(META_INF.length()), file);
                }
            }
        }
    }

    private void addDescriptor(String name, Path file) {
        if (Archive.isDescriptor(name) && Files.isRegularFile(file)) {
            addDescriptor(
                    name,
                    new Archive.Descriptor(SourceFile.read(file), file.toUri().toString()));
        }
    }

    private void addDescriptor(String name, Archive.Descriptor descriptor) {
        if (descriptors.putIfAbsent(name, descriptor) != null
                && layout.descriptors().stream().anyMatch(file -> file.endsWith(name))) {
            overridden.put(name, descriptor);
        }
    }

    /** Of a multi-release jar, the classes that this JVM would load. */
    private void readJar(Path location) throws IOException {
        try (JarFile jar = new JarFile(location.toFile(), false, ZipFile.OPEN_READ, Runtime.version())) {
            List<String> libraries = layout.named() ? List.of() : KnownLibraries.packagesIn(jar);
            List<JarEntry> described = new ArrayList<>();
            for (JarEntry entry : jar.versionedStream().toList()) {
                String name = entry.getName();
                if (name.startsWith(META_INF) && Archive.isDescriptor(name.substring(META_INF.length()))) {
                    described.add(entry);
                } else if (isClassFile(name) && libraries.stream().noneMatch(name::startsWith)) {
                    classFiles.put(name, read(jar, entry));
                }
            }
            for (JarEntry entry : !libraries.isEmpty() && classFiles.isEmpty() ? List.<JarEntry>of() : described) {
                addDescriptor(
                        entry.getName().substring(META_INF.length()),
                        new Archive.Descriptor(
                                new SourceFile(location + "!/" + entry.getName(), read(jar, entry)),
                                "jar:" + location.toUri().toString().replace("!", "%21") + "!/" + entry.getName()));
            }
            // Looking for the APIs' names costs a fraction of indexing, and rules out most other libraries.
            if (!layout.named() && descriptors.isEmpty() && !mentions(ENTERPRISE_APIS)) {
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
            } catch (NoSuchMethodError e) {
                throw oldJandex(e);
            }
        });
        Set<OptionalFeature> features = EnumSet.allOf(OptionalFeature.class);
        features.removeIf(feature -> !mentions(feature.names()));
        return new Archive(
                layout.location(),
                indexer.complete(),
                Map.copyOf(descriptors),
                Map.copyOf(overridden),
                features,
                apiUses(),
                unreadable);
    }

    /** Jandex 2 has another group, so Maven keeps it beside ours. RESTEasy brings it. */
    private static Problem oldJandex(NoSuchMethodError cause) {
        return new Problem(
                ClassPath.locationOf(Indexer.class).map(Path::toString).orElse("Jandex 2"),
                "hides the Jandex 3 that Beanpot needs. Exclude it from the dependency that brings it, or declare "
                        + Edition.CURRENT.dependency() + " before that.",
                cause);
    }

    /** Not a library's, which may refer to any API that it merely supports. */
    private List<Archive.ApiUse> apiUses() {
        Map<String, Archive.ApiUse> byPackage = new TreeMap<>();
        if (layout.named() || Files.isDirectory(layout.location())) {
            classFiles.forEach((name, content) -> {
                String text = text(content);
                Matcher use = API_CLASS.matcher(text);
                for (String root : API_ROOTS) {
                    // Much quicker than letting the pattern search.
                    for (int at = text.indexOf(root); at >= 0; at = text.indexOf(root, at + 1)) {
                        if (use.region(at, text.length()).lookingAt()) {
                            byPackage.computeIfAbsent(
                                    use.group(1), any -> new Archive.ApiUse(className(name), className(use.group())));
                        }
                    }
                }
            });
        }
        return List.copyOf(byPackage.values());
    }

    private static String className(String path) {
        return path.replaceFirst("\\.class$", "").replace('/', '.');
    }

    private boolean mentions(List<String> names) {
        for (byte[] classFile : classFiles.values()) {
            String content = text(classFile);
            for (String name : names) {
                if (content.contains(name)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** The bytes as characters, among which the names in the constant pool can be searched for. */
    private static String text(byte[] classFile) {
        return new String(classFile, StandardCharsets.ISO_8859_1);
    }

    private boolean isClassFile(String name) {
        return name.endsWith(".class")
                && !name.startsWith(META_INF)
                && !name.endsWith("module-info.class")
                && (shadowed.isEmpty() || !shadowed.contains(className(name)));
    }

    private static byte[] read(JarFile jar, JarEntry entry) throws IOException {
        try (InputStream stream = jar.getInputStream(entry)) {
            // Reading to the end would take a buffer of 8 KB for each class.
            return entry.getSize() < 0
                    ? stream.readAllBytes()
                    : stream.readNBytes((int) Math.min(entry.getSize(), Integer.MAX_VALUE));
        }
    }
}
