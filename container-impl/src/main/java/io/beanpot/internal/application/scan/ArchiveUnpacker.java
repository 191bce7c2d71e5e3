package io.beanpot.internal.application.scan;

import io.beanpot.internal.application.model.Packaging;
import io.beanpot.internal.support.file.SourceFile;
import io.beanpot.internal.support.file.TemporaryFolder;
import io.beanpot.internal.support.file.XmlElement;
import io.beanpot.internal.support.file.XmlParser;
import io.beanpot.internal.support.problem.Problem;
import io.beanpot.internal.support.problem.Problems;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Finds the modules in the jars, folders, WARs and EARs that a user has named. What it unpacks lasts until it is closed. */
public final class ArchiveUnpacker implements AutoCloseable {
    private final List<ModuleLayout> layouts = new ArrayList<>();
    private final TemporaryFolder scratch = new TemporaryFolder();
    private Optional<String> applicationName = Optional.empty();
    private int unpacked;

    public void add(List<Path> locations, Problems problems) {
        List<Path> plain = new ArrayList<>();
        problems.checkEach(locations, given -> {
            Path location = ClassPath.canonical(given);
            if (!Files.exists(location)) {
                throw new Problem(given.toString(), "there is no such jar or folder.");
            } else if (isEar(location)) {
                addEar(location);
            } else if (isWar(location)) {
                addWar(location);
            } else if (!plain.contains(location)) {
                plain.add(location);
            }
        });
        layouts.addAll(0, ModuleLayout.of(plain, true));
    }

    public List<ModuleLayout> layouts() {
        return layouts;
    }

    /** That of an EAR. */
    public Optional<String> applicationName() {
        return applicationName;
    }

    @Override
    public void close() throws IOException {
        scratch.close();
    }

    private static boolean isEar(Path location) {
        return hasExtension(location, ".ear") || Files.isRegularFile(location.resolve("META-INF/application.xml"));
    }

    private static boolean isWar(Path location) {
        return hasExtension(location, ".war") || Files.isDirectory(location.resolve("WEB-INF"));
    }

    /** Jakarta EE 11, 8.5.2. */
    private void addEar(Path ear) {
        Path folder = unpack(ear);
        Path file = folder.resolve("META-INF/application.xml");
        XmlElement descriptor = parseIfExists(file, "application");
        if (applicationName.isPresent()) {
            throw new Problem(
                    ear.toString(),
                    "a container runs one application, and has the EAR " + applicationName.get() + " already.");
        }
        applicationName = Optional.of(descriptor.text("application-name").orElse(ModuleLayout.baseName(ear)));
        List<Path> modules = descriptor.has("module")
                ? descriptor.children("module").stream()
                        .flatMap(module -> moduleOf(module, folder).stream())
                        .toList()
                : children(folder).stream()
                        .filter(child -> isWar(child) || hasExtension(child, ".jar"))
                        .toList();
        int first = layouts.size();
        for (Path module : modules) {
            if (isWar(module)) {
                addWar(module);
            } else {
                layouts.addAll(ModuleLayout.of(List.of(module), true));
            }
        }
        String libraries = descriptor.has("library-directory")
                ? descriptor.child("library-directory").text()
                : "lib";
        Set<Path> jars = new LinkedHashSet<>();
        if (!libraries.isEmpty()) {
            jars.addAll(jarsIn(folder.resolve(libraries.replaceFirst("^/", ""))));
        }
        jars.addAll(jarsIn(folder));
        jars.removeAll(modules);
        jars.forEach(jar -> layouts.addAll(ModuleLayout.of(List.of(jar), false)));
        if (descriptor.isPresent() && first < layouts.size()) {
            layouts.set(first, layouts.get(first).alsoDescribedBy(file));
        }
    }

    private static Optional<Path> moduleOf(XmlElement module, Path ear) {
        if (module.has("connector")) {
            throw new Problem(module.place(), "resource adapters are not supported.");
        }
        return module.text("ejb").or(() -> module.child("web").text("web-uri")).map(name -> {
            Path location = ear.resolve(name.replaceFirst("^/", "")).normalize();
            // GlassFish's tools unpack shop.jar to shop_jar.
            return Stream.of(location, Path.of(location.toString().replaceFirst("\\.(?=[jw]ar$)", "_")))
                    .filter(path -> path.startsWith(ear) && Files.exists(path))
                    .findFirst()
                    .orElseThrow(() -> new Problem(module.place(), "the application has no " + name + "."));
        });
    }

    /** Its classes and its libraries are one module to the application: Enterprise Beans 4.0, 15.4. */
    private void addWar(Path war) {
        Path folder = unpack(war);
        Path webInf = folder.resolve("WEB-INF");
        XmlElement webXml = parseIfExists(webInf.resolve(Archive.WEB_XML), "web-app");
        List<String> names = Stream.concat(webXml.text("module-name").stream(), Stream.of(ModuleLayout.baseName(war)))
                .distinct()
                .toList();
        layouts.add(new ModuleLayout(
                List.of(webInf.resolve("classes")), names, folder, false, true, children(webInf), Packaging.WAR));
        jarsIn(webInf.resolve("lib"))
                .forEach(jar -> layouts.add(
                        new ModuleLayout(List.of(jar), names, folder, false, false, List.of(), Packaging.WAR)
                                .alsoNamed(List.of(ModuleLayout.baseName(jar)))));
    }

    private static XmlElement parseIfExists(Path file, String rootName) {
        return Files.exists(file) ? XmlParser.parse(SourceFile.read(file), rootName) : XmlElement.ABSENT;
    }

    private Path unpack(Path archive) {
        if (Files.isDirectory(archive)) {
            return archive;
        }
        Path folder = scratch.get().resolve(String.valueOf(++unpacked)).resolve(String.valueOf(archive.getFileName()));
        try (ZipFile zip = new ZipFile(archive.toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                Path target = folder.resolve(entry.getName()).normalize();
                if (!target.startsWith(folder)) {
                    throw new Problem(archive.toString(), "its entry " + entry.getName() + " leads out of it.");
                } else if (!entry.isDirectory()) {
                    Files.createDirectories(target.getParent());
                    try (InputStream content = zip.getInputStream(entry)) {
                        Files.copy(content, target, StandardCopyOption.REPLACE_EXISTING);
                    }
                }
            }
            return folder;
        } catch (IOException e) {
            throw new Problem(archive.toString(), "cannot be unpacked: " + e.getMessage(), e);
        }
    }

    private static List<Path> jarsIn(Path folder) {
        return children(folder).stream()
                .filter(child -> hasExtension(child, ".jar"))
                .toList();
    }

    static List<Path> children(Path folder) {
        try (Stream<Path> children = Files.isDirectory(folder) ? Files.list(folder) : Stream.empty()) {
            return children.sorted().toList();
        } catch (IOException e) {
            throw new Problem(folder.toString(), "cannot be read: " + e, e);
        }
    }

    private static boolean hasExtension(Path file, String extension) {
        return file.toString().toLowerCase(Locale.ROOT).endsWith(extension);
    }
}
