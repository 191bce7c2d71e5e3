package io.beanpot.internal.application.scan;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.StringTokenizer;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The jars and folders that a class loader reads, including those that only a manifest's {@code Class-Path} names. */
public final class ClassPath {
    private static final System.Logger LOG = System.getLogger(ClassPath.class.getName());

    private final Set<Path> entries = new LinkedHashSet<>();

    private ClassPath() {}

    /** The entries that exist and may hold beans, in the order in which the loader searches them. */
    public static List<Path> of(ClassLoader loader) {
        ClassPath classPath = new ClassPath();
        classPath.add(loader);
        return List.copyOf(classPath.entries);
    }

    /** The jar or folder that a class was loaded from. */
    public static Optional<Path> locationOf(Class<?> type) {
        return Optional.ofNullable(type.getProtectionDomain().getCodeSource())
                .map(CodeSource::getLocation)
                .flatMap(ClassPath::toPath)
                .map(ClassPath::canonical);
    }

    /** The jar or folder that has a resource, for a message. */
    public static String entryOf(@Nullable URL resource, String name) {
        String text = URLDecoder.decode(String.valueOf(resource).replace("+", "%2B"), UTF_8);
        return text.replaceFirst("^(jar:)?file:", "").replaceFirst("!?/" + Pattern.quote(name) + "$", "");
    }

    /** The one spelling of a location, so that two ways to it are not taken for two modules. */
    static Path canonical(Path location) {
        try {
            return location.toRealPath();
        } catch (IOException missing) {
            return location.toAbsolutePath().normalize();
        }
    }

    private static Optional<Path> toPath(URL url) {
        if (!url.getProtocol().equals("file")) {
            return Optional.empty();
        }
        try {
            return Optional.of(Path.of(url.toURI()));
        } catch (URISyntaxException | IllegalArgumentException notEscaped) {
            return Optional.of(new File(url.getPath()).toPath());
        }
    }

    private void add(@Nullable ClassLoader loader) {
        if (loader == null) {
            return;
        }
        add(loader.getParent());
        if (loader instanceof URLClassLoader urls) {
            Stream.of(urls.getURLs()).forEach(url -> toPath(url).ifPresent(this::add));
        } else if (loader.equals(ClassLoader.getSystemClassLoader())) {
            Stream.of("java.class.path", "jdk.module.path")
                    .flatMap(property ->
                            Stream.of(System.getProperty(property, "").split(File.pathSeparator)))
                    .filter(entry -> !entry.isEmpty())
                    .forEach(entry -> add(Path.of(entry)));
        }
    }

    private void add(Path entry) {
        if (!KnownLibraries.isJar(entry)
                && Files.exists(entry)
                && entries.add(canonical(entry))
                && Files.isRegularFile(entry)) {
            addManifestClassPath(entry);
        }
    }

    private void addManifestClassPath(Path jar) {
        try (JarFile file = new JarFile(jar.toFile(), false)) {
            Manifest manifest = file.getManifest();
            String value =
                    manifest == null ? null : manifest.getMainAttributes().getValue(Attributes.Name.CLASS_PATH);
            for (StringTokenizer names = new StringTokenizer(requireNonNullElse(value, "")); names.hasMoreTokens(); ) {
                toPath(new URL(jar.toUri().toURL(), names.nextToken())).ifPresent(this::add);
            }
        } catch (IOException e) {
            // The JVM passes over such entries too: build tools put POM files and native libraries on class paths.
            LOG.log(System.Logger.Level.DEBUG, "Leaving out " + jar + ", which is no readable jar", e);
            entries.remove(canonical(jar));
        }
    }
}
