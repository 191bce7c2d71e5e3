package io.beanpot.maven.internal.files;

import java.io.IOException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;

/** The times and sizes of some files at one moment. */
public record FileStamps(Map<Path, Stamp> files) {
    public static final FileStamps NONE = new FileStamps(Map.of());

    /** What tells a file from its earlier state. */
    public record Stamp(FileTime modified, long size) {}

    /**
     * Looks at files, and at all that is in folders. What does not exist is left out.
     *
     * @param ignored the files and folders below the roots to pass over
     */
    public static FileStamps of(Collection<Path> roots, Predicate<Path> ignored) throws IOException {
        Map<Path, Stamp> files = new HashMap<>();
        for (Path root : roots) {
            Files.walkFileTree(
                    root, Set.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, new SimpleFileVisitor<>() {
                        @Override
                        public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
                            return counts(folder) ? FileVisitResult.CONTINUE : FileVisitResult.SKIP_SUBTREE;
                        }

                        @Override
                        public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                            if (counts(file)) {
                                files.put(file, new Stamp(attributes.lastModifiedTime(), attributes.size()));
                            }
                            return FileVisitResult.CONTINUE;
                        }

                        @Override
                        public FileVisitResult visitFileFailed(Path file, IOException failure) throws IOException {
                            if (failure instanceof NoSuchFileException || failure instanceof FileSystemLoopException) {
                                return FileVisitResult.CONTINUE;
                            }
                            throw failure;
                        }

                        private boolean counts(Path path) {
                            return path.equals(root) || !ignored.test(path);
                        }
                    });
        }
        return new FileStamps(files);
    }

    /** The files that were added, changed or deleted. */
    public Set<Path> changedSince(FileStamps earlier) {
        Set<Path> changed = new TreeSet<>();
        files.forEach((file, stamp) -> {
            if (!stamp.equals(earlier.files.get(file))) {
                changed.add(file);
            }
        });
        earlier.files.keySet().stream().filter(file -> !files.containsKey(file)).forEach(changed::add);
        return changed;
    }
}
