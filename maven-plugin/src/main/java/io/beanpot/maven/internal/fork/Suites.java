package io.beanpot.maven.internal.fork;

import io.beanpot.maven.internal.build.BuildFailure;
import io.beanpot.maven.internal.build.BuiltModule;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.maven.lifecycle.LifecycleExecutor;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.surefire.shared.utils.cli.CommandLineException;
import org.apache.maven.toolchain.ToolchainManager;
import org.eclipse.aether.RepositorySystem;

/** Finds the executions of Surefire that {@code mvn test} would run. */
public record Suites(LifecycleExecutor lifecycle, ToolchainManager toolchains, RepositorySystem repositories) {
    /** Reads them, and warns of what is not followed. */
    public List<Suite> of(List<BuiltModule> modules, Consumer<String> warnings) throws BuildFailure {
        List<Suite> suites = new ArrayList<>();
        for (BuiltModule module : modules) {
            module.session().setCurrentProject(module.project());
            List<MojoExecution> goals = goalsOfTestPhase(module);
            goals.stream()
                    .takeWhile(goal -> !isSurefire(goal))
                    .filter(any -> goals.stream().anyMatch(Suites::isSurefire))
                    .forEach(goal -> warnings.accept(module.project().getArtifactId() + ": " + goal.getArtifactId()
                            + " is bound to the phase test, and does not run here. Bind it to process-test-classes."));
            for (MojoExecution surefire :
                    goals.stream().filter(Suites::isSurefire).toList()) {
                SuiteReader reader = new SuiteReader(module, new SurefireParameters(module.session(), surefire));
                if (!reader.isSkipped() && Files.exists(reader.testClasses())) {
                    Suite suite = read(reader, surefire);
                    suites.add(suite);
                    reader.unsupported()
                            .forEach(parameter -> warnings.accept(suite.name() + ": Surefire's parameter " + parameter
                                    + " is not followed here, so a verdict may differ from that of mvn test."));
                }
            }
        }
        return suites;
    }

    private static boolean isSurefire(MojoExecution goal) {
        return goal.getArtifactId().equals("maven-surefire-plugin")
                && goal.getGoal().equals("test");
    }

    private List<MojoExecution> goalsOfTestPhase(BuiltModule module) throws BuildFailure {
        try {
            return lifecycle.calculateExecutionPlan(module.session(), "test").getMojoExecutions().stream()
                    .filter(goal -> "test".equals(goal.getLifecyclePhase()))
                    .toList();
        } catch (Exception e) { // It declares ten kinds.
            throw new BuildFailure(
                    "Cannot plan the tests of " + module.project().getName() + ": " + e.getMessage(), e);
        }
    }

    private Suite read(SuiteReader reader, MojoExecution surefire) throws BuildFailure {
        BuiltModule module = reader.module();
        String name = module.project().getArtifactId()
                + (surefire.getExecutionId().equals("default-test") ? "" : " (" + surefire.getExecutionId() + ")");
        String java = Optional.ofNullable(toolchains.getToolchainFromBuildContext("jdk", module.session()))
                .map(jdk -> jdk.findTool("java"))
                .orElse(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        List<Path> tools =
                new ArrayList<>(new Engines(repositories).jarsFor(module, reader.dependencies(), surefire.getPlugin()));
        tools.addAll(TestJvm.workerJars());
        try {
            return reader.read(name, java, tools);
        } catch (IOException | CommandLineException | IllegalArgumentException e) {
            throw new BuildFailure("Cannot read Surefire's configuration for " + name + ": " + e, e);
        }
    }
}
