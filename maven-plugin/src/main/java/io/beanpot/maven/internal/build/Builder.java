package io.beanpot.maven.internal.build;

import static java.util.stream.Collectors.toSet;

import io.beanpot.maven.internal.build.BuiltModule.SourceSet;
import io.beanpot.maven.internal.classes.Outputs;
import io.beanpot.maven.internal.files.FileStamps;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Chooses how to build. It compiles the saved Java files alone where that provably gives what the whole build would: no other
 * source can see a difference in their classes, and no annotation processor has written anything else.
 */
public final class Builder {
    private final FullBuild fullBuild;
    private final QuickCompile quickCompile;

    /** The files that have changed since the last build that succeeded. */
    private final Set<Path> unbuilt = new HashSet<>();

    private List<BuiltModule> modules = List.of();
    private Outputs built = Outputs.NONE;
    private boolean needsFullBuild = true;

    public Builder(FullBuild fullBuild, QuickCompile quickCompile) {
        this.fullBuild = fullBuild;
        this.quickCompile = quickCompile;
    }

    /** Those of the last full build that succeeded. */
    public List<BuiltModule> modules() {
        return modules;
    }

    /** Those of the last build that succeeded. */
    public Outputs outputs() {
        return built;
    }

    /** The next build is a full one, whatever has changed. */
    public void distrust() {
        needsFullBuild = true;
    }

    /** Brings the class folders up to date, and says whether that took a full build. */
    public boolean update(Set<Path> changed) throws BuildFailure, IOException {
        unbuilt.addAll(changed);
        // An IDE or a "mvn clean" may have been at the folders, and a failed compilation leaves gaps.
        Outputs found = built.refreshed(folders());
        Set<Path> own = classesOfUnbuilt(found);
        needsFullBuild |=
                !unbuilt.stream().allMatch(this::suitsQuickCompile) || !own.containsAll(found.changedSince(built));

        boolean full = needsFullBuild || !compileQuickly(own);
        if (full) {
            needsFullBuild = true;
            delete(classesOfUnbuilt(built.refreshed(folders())));
            modules = fullBuild.run();
            built = built.refreshed(folders());
            needsFullBuild = false;
        }
        unbuilt.clear();
        return full;
    }

    private boolean compileQuickly(Set<Path> staleClasses) throws BuildFailure, IOException {
        delete(staleClasses);
        for (SourceSet sources : sourceSets().toList()) {
            if (unbuilt.stream().anyMatch(file -> sources.relativize(file).isPresent())) {
                try {
                    quickCompile.run(sources);
                } catch (BuildFailure e) {
                    if (unbuilt.size() == 1 && !hasGeneratedSources(sources)) {
                        throw e;
                    }
                    return false; // The cause may be a class that only a full build renews.
                }
            }
        }
        Outputs now = built.refreshed(folders());
        Set<Path> own = classesOfUnbuilt(now);
        if (now.changedSince(built).stream().allMatch(file -> own.contains(file) && now.keepsApi(file, built))) {
            built = now;
            return true;
        }
        return false;
    }

    private boolean suitsQuickCompile(Path file) {
        return file.toString().endsWith(".java")
                && Files.exists(file)
                && !classesOf(file, built).isEmpty()
                && sourceSets()
                        .filter(sources -> sources.relativize(file).isPresent())
                        .allMatch(sources -> QuickCompile.suits(sources.module()));
    }

    private static boolean hasGeneratedSources(SourceSet sources) throws IOException {
        Path buildFolder = Path.of(sources.module().project().getBuild().getDirectory());
        List<Path> generated = sources.roots().stream()
                .map(Path::of)
                .filter(root -> root.startsWith(buildFolder))
                .toList();
        return !FileStamps.of(generated, any -> false).files().isEmpty();
    }

    /** Those that they had after the last build, and those that they have in later outputs. */
    private Set<Path> classesOfUnbuilt(Outputs later) {
        return unbuilt.stream()
                .flatMap(file -> Stream.of(classesOf(file, built), classesOf(file, later)))
                .flatMap(Set::stream)
                .collect(toSet());
    }

    private Set<Path> classesOf(Path source, Outputs outputs) {
        return sourceSets()
                .flatMap(sources -> sources.relativize(source).stream()
                        .flatMap(path -> outputs.classesOf(path, sources.output()).stream()))
                .collect(toSet());
    }

    private Stream<SourceSet> sourceSets() {
        return modules.stream().flatMap(BuiltModule::sourceSets);
    }

    private List<Path> folders() {
        return sourceSets().map(SourceSet::output).toList();
    }

    /** Makes the compiler plugin see the sources as stale whatever their times, and leaves no class that they no longer have. */
    private static void delete(Set<Path> classFiles) throws IOException {
        for (Path file : classFiles) {
            Files.deleteIfExists(file);
        }
    }
}
