package io.beanpot.maven.internal.classes;

import static java.util.stream.Collectors.toSet;

import io.beanpot.maven.internal.files.FileStamps;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;

/** The content of the project's class folders at one moment. */
public final class Outputs {
    public static final Outputs NONE = new Outputs(FileStamps.NONE, Map.of());

    /** @param facts nothing for a resource */
    private record Entry(UUID content, Optional<ClassFacts> facts) {
        static Entry read(Path file) throws IOException {
            byte[] content = Files.readAllBytes(file);
            return new Entry(
                    UUID.nameUUIDFromBytes(content),
                    file.toString().endsWith(".class") ? ClassFacts.read(content) : Optional.empty());
        }
    }

    private final FileStamps stamps;
    private final Map<Path, Entry> entries;

    private Outputs(FileStamps stamps, Map<Path, Entry> entries) {
        this.stamps = stamps;
        this.entries = entries;
    }

    /** What the folders hold now. It reads only the files that were written since. */
    public Outputs refreshed(Collection<Path> folders) throws IOException {
        FileStamps now = FileStamps.of(folders, any -> false);
        Map<Path, Entry> fresh = new HashMap<>(entries);
        for (Path file : now.changedSince(stamps)) {
            if (now.files().containsKey(file)) {
                fresh.put(file, Entry.read(file));
            } else {
                fresh.remove(file);
            }
        }
        return new Outputs(now, fresh);
    }

    /** The files that were added or deleted, or have another content. */
    public Set<Path> changedSince(Outputs earlier) {
        return stamps.changedSince(earlier.stamps).stream()
                .filter(file -> !contentOf(file).equals(earlier.contentOf(file)))
                .collect(toSet());
    }

    /** Whether a file is a class that changed in no way for which another source file must be compiled again. */
    public boolean keepsApi(Path file, Outputs earlier) {
        return apiOf(file).isPresent() && apiOf(file).equals(earlier.apiOf(file));
    }

    /** The class files in a folder that come from a source file, given by its path below its root. */
    public Set<Path> classesOf(Path source, Path folder) {
        String wanted = source.toString().replace(File.separatorChar, '/');
        return entries.entrySet().stream()
                .filter(entry ->
                        entry.getValue().facts().map(ClassFacts::source).equals(Optional.of(wanted)))
                .map(Map.Entry::getKey)
                .filter(file -> file.startsWith(folder))
                .collect(toSet());
    }

    /** The class files below a folder, by their paths from there, such as {@code shop/CartTest.class}. */
    public Stream<String> classFilesIn(Path folder) {
        return entries.keySet().stream()
                .filter(file -> file.startsWith(folder) && file.toString().endsWith(".class"))
                .map(file -> folder.relativize(file).toString().replace(File.separatorChar, '/'));
    }

    /** Whether a class below a folder refers to one of some classes or elements of annotations. */
    public boolean mentionsAny(Set<String> names, Path folder) {
        return entries.entrySet().stream()
                .filter(entry -> entry.getKey().startsWith(folder))
                .flatMap(entry -> entry.getValue().facts().stream())
                .anyMatch(facts -> !Collections.disjoint(facts.mentions(), names));
    }

    Stream<ClassFacts> classes() {
        return entries.values().stream().flatMap(entry -> entry.facts().stream());
    }

    /** As {@link ClassFacts#mentions} would have it. */
    String nameOf(Path file) {
        return Optional.ofNullable(entries.get(file))
                .flatMap(Entry::facts)
                .map(ClassFacts::name)
                .orElse(String.valueOf(file.getFileName()));
    }

    private Optional<UUID> contentOf(Path file) {
        return Optional.ofNullable(entries.get(file)).map(Entry::content);
    }

    /** A class that does not exist offers as little as an anonymous one. Of any other file, nothing is known. */
    private Optional<String> apiOf(Path file) {
        Entry entry = entries.get(file);
        return entry == null ? Optional.of("") : entry.facts().map(ClassFacts::api);
    }
}
