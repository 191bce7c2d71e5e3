package io.beanpot.maven.internal.build;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.project.MavenProject;

/**
 * A module as a build has left it, with its dependencies resolved.
 *
 * @param steps the goals that ran for it, in their order
 */
public record BuiltModule(MavenSession session, MavenProject project, List<Step> steps) {
    /** A goal, and the dependencies that it saw. */
    record Step(MojoExecution execution, Set<Artifact> dependencies) {}

    /** Source roots, with the phase that compiles them and the folder that their classes go to. */
    record SourceSet(BuiltModule module, String phase, List<String> roots, Path output) {
        /** A source file's path below its root, if it is one of these. */
        Optional<Path> relativize(Path source) {
            return roots.stream()
                    .map(root -> Path.of(root).normalize())
                    .filter(source::startsWith)
                    .max(Comparator.comparing(Path::getNameCount))
                    .map(root -> root.relativize(source));
        }
    }

    Stream<SourceSet> sourceSets() {
        return Stream.of(
                new SourceSet(
                        this,
                        "compile",
                        project.getCompileSourceRoots(),
                        Path.of(project.getBuild().getOutputDirectory())),
                new SourceSet(
                        this,
                        "test-compile",
                        project.getTestCompileSourceRoots(),
                        Path.of(project.getBuild().getTestOutputDirectory())));
    }
}
