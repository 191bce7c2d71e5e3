package io.beanpot.maven.internal.build;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Date;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import org.apache.maven.Maven;
import org.apache.maven.execution.AbstractExecutionListener;
import org.apache.maven.execution.DefaultMavenExecutionRequest;
import org.apache.maven.execution.ExecutionEvent;
import org.apache.maven.execution.MavenExecutionRequest;
import org.apache.maven.execution.MavenExecutionResult;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.LegacySupport;
import org.apache.maven.project.MavenProject;
import org.apache.maven.project.artifact.ProjectArtifactsCache;
import org.eclipse.aether.DefaultRepositoryCache;

/** Runs {@code mvn process-test-classes} in this JVM, with the options that the user gave and the POMs as they are now. */
public final class FullBuild {
    private final Maven maven;
    private final MavenSession outer;
    private final LegacySupport currentSession;
    private final ProjectArtifactsCache resolved;
    private List<MavenProject> projects;

    public FullBuild(Maven maven, MavenSession outer, LegacySupport currentSession, ProjectArtifactsCache resolved) {
        this.maven = maven;
        this.outer = outer;
        this.currentSession = currentSession;
        this.resolved = resolved;
        this.projects = outer.getProjects();
    }

    /** The modules as they were last read, whether or not they built. */
    public List<MavenProject> projects() {
        return projects;
    }

    List<BuiltModule> run() throws BuildFailure {
        Map<MavenProject, BuiltModule> modules = new LinkedHashMap<>();
        MavenExecutionRequest request = newRequest().setExecutionListener(new AbstractExecutionListener() {
            @Override
            public void mojoStarted(ExecutionEvent event) {
                modules.computeIfAbsent(
                                event.getProject(),
                                project -> new BuiltModule(event.getSession(), project, new ArrayList<>()))
                        .steps()
                        .add(new BuiltModule.Step(
                                event.getMojoExecution(),
                                new LinkedHashSet<>(event.getProject().getArtifacts())));
            }
        });
        resolved.flush(); // Its keys leave out exclusions and managed versions.
        // Or Maven before 3.9 reads each parent POM only once in a JVM.
        System.setProperty("maven.defaultProjectBuilder.disableGlobalModelCache", "true");

        MavenExecutionResult result = maven.execute(request);
        currentSession.setSession(outer);
        if (!result.getTopologicallySortedProjects().isEmpty()) {
            projects = result.getTopologicallySortedProjects();
        }
        if (result.hasExceptions()) {
            throw new BuildFailure(
                    result.getExceptions().stream().map(FullBuild::describe).collect(joining("\n")));
        }
        return List.copyOf(modules.values());
    }

    @SuppressWarnings("JavaUtilDate") // Maven's signature.
    private MavenExecutionRequest newRequest() {
        MavenExecutionRequest given = outer.getRequest();
        return DefaultMavenExecutionRequest.copy(given)
                .setGoals(List.of("process-test-classes"))
                .setSelectedProjects(given.getSelectedProjects())
                .setExcludedProjects(given.getExcludedProjects())
                .setMakeBehavior(given.getMakeBehavior())
                .setResumeFrom(given.getResumeFrom())
                .setToolchains(given.getToolchains())
                .setBuilderId("singlethreaded")
                .setRepositoryCache(new DefaultRepositoryCache())
                .setStartTime(new Date());
    }

    /** The compiler plugin has printed its errors already, and repeats them after this phrase. */
    private static String describe(Throwable failure) {
        return String.valueOf(failure.getMessage())
                .replaceFirst("(?s)(Compilation failure).*", "$1")
                .strip();
    }
}
