package io.beanpot.test.internal.datafile;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.beanpot.internal.support.file.SourceFile;
import io.beanpot.internal.support.problem.Problem;
import java.io.IOException;
import java.net.URI;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A file or a folder, on disk or in a jar. */
public record Location(URI uri) {
    /** Finds a name beside a class, in the conventional folder, at the root of the class path, or on disk. */
    public record Search(List<Class<?>> anchors, String folder) {
        public Optional<Location> find(String name) {
            return candidates(name)
                    .flatMap(path ->
                            Stream.ofNullable(anchors.get(0).getClassLoader().getResource(path)))
                    .map(url -> new Location(URI.create(url.toString().replace(" ", "%20"))))
                    .findFirst()
                    .or(() -> Optional.of(Path.of(name)).filter(Files::exists).map(path -> new Location(path.toUri())));
        }

        public Location require(String name, String place) {
            return find(name)
                    .orElseThrow(() -> new Problem(
                            place,
                            "there is no " + name + ". Looked on the class path for "
                                    + candidates(name).collect(joining(", ")) + ", and for "
                                    + Path.of(name).toAbsolutePath() + "."));
        }

        private Stream<String> candidates(String name) {
            return name.startsWith("/")
                    ? Stream.of(name.substring(1))
                    : Stream.concat(
                                    anchors.stream()
                                            .map(type -> type.getPackageName().replace('.', '/')),
                                    Stream.of(folder, ""))
                            .map(parent -> parent.isEmpty() ? name : parent + "/" + name)
                            .distinct();
        }
    }

    public SourceFile read() {
        return withPath(path -> {
            SourceFile file = SourceFile.read(path);
            return isInJar() ? file.named(toString()) : file;
        });
    }

    public String fileName() {
        return withPath(path -> String.valueOf(path.getFileName()));
    }

    boolean exists() {
        return withPath(Files::exists);
    }

    boolean isFolder() {
        return withPath(Files::isDirectory);
    }

    Location parent() {
        return withPath(path -> new Location(requireNonNull(path.getParent()).toUri()));
    }

    Location child(String name) {
        return withPath(path -> new Location(path.resolve(name).toUri()));
    }

    List<Location> children() {
        return withPath(path -> {
            try (Stream<Path> children = Files.list(path)) {
                return children.sorted()
                        .map(child -> new Location(child.toUri()))
                        .toList();
            }
        });
    }

    @Override
    public String toString() {
        return isInJar() ? uri.getSchemeSpecificPart() : Path.of(uri).toString();
    }

    private boolean isInJar() {
        return uri.getScheme().equals("jar");
    }

    private <T> T withPath(PathWork<T> work) {
        try {
            if (!isInJar()) {
                return work.on(Path.of(uri));
            }
            String[] parts = uri.getRawSchemeSpecificPart().split("!", 2);
            try (FileSystem jar = FileSystems.newFileSystem(Path.of(URI.create(parts[0])))) {
                return work.on(jar.getPath(URI.create(parts[1]).getPath()));
            }
        } catch (IOException e) {
            throw new Problem(toString(), "cannot be read: " + e, e);
        }
    }

    private interface PathWork<T> {
        T on(Path path) throws IOException;
    }
}
