package io.beanpot.maven.internal.build;

import static java.util.Objects.requireNonNullElse;

import io.beanpot.maven.internal.build.BuiltModule.SourceSet;
import io.beanpot.maven.internal.build.BuiltModule.Step;
import java.util.Set;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.AbstractMojoExecutionException;
import org.apache.maven.plugin.LegacySupport;
import org.apache.maven.plugin.MavenPluginManager;
import org.apache.maven.plugin.Mojo;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.PluginConfigurationException;
import org.apache.maven.plugin.PluginContainerException;
import org.apache.maven.plugin.logging.SystemStreamLog;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/** Compiles only the sources whose classes are missing, with the project's own compiler plugin and its configuration. */
public record QuickCompile(MavenPluginManager plugins, LegacySupport currentSession) {
    /** True, as by default, has the plugin compile a whole module for any change. */
    private static final String WHOLE_MODULE = "useIncrementalCompilation";

    private static final Set<String> PHASES_WITH_CLASSES =
            Set.of("compile", "process-classes", "test-compile", "process-test-classes");

    /** Whether nothing but the compiler plugin makes or changes a module's classes. */
    static boolean suits(BuiltModule module) {
        return module.steps().stream()
                .map(Step::execution)
                .filter(goal -> PHASES_WITH_CLASSES.contains(String.valueOf(goal.getLifecyclePhase())))
                .allMatch(goal -> goal.getArtifactId().equals("maven-compiler-plugin")
                        && goal.getMojoDescriptor().getParameterMap().containsKey(WHOLE_MODULE));
    }

    void run(SourceSet sources) throws BuildFailure {
        MavenSession session = sources.module().session();
        MavenSession outer = currentSession.getSession();
        Thread thread = Thread.currentThread();
        ClassLoader own = thread.getContextClassLoader();
        currentSession.setSession(session);
        session.setCurrentProject(sources.module().project());
        try {
            for (Step step : sources.module().steps()) {
                if (sources.phase().equals(step.execution().getLifecyclePhase())) {
                    sources.module().project().setArtifactFilter(step.dependencies()::contains);
                    thread.setContextClassLoader(step.execution()
                            .getMojoDescriptor()
                            .getPluginDescriptor()
                            .getClassRealm());
                    execute(forStaleSources(step.execution()), session);
                }
            }
        } finally {
            thread.setContextClassLoader(own);
            currentSession.setSession(outer);
        }
    }

    private void execute(MojoExecution execution, MavenSession session) throws BuildFailure {
        try {
            Mojo compiler = plugins.getConfiguredMojo(Mojo.class, session, execution);
            try {
                compiler.setLog(new WarningsOnly());
                compiler.execute();
            } finally {
                plugins.releaseMojo(compiler, execution);
            }
        } catch (AbstractMojoExecutionException e) {
            throw new BuildFailure(
                    requireNonNullElse(e.getLongMessage(), e.toString()).strip(), e);
        } catch (PluginConfigurationException | PluginContainerException e) {
            throw new BuildFailure("The compiler plugin cannot run again: " + e.getMessage(), e);
        }
    }

    private static MojoExecution forStaleSources(MojoExecution original) {
        Xpp3Dom change = new Xpp3Dom("configuration");
        Xpp3Dom wholeModule = new Xpp3Dom(WHOLE_MODULE);
        wholeModule.setValue("false");
        change.addChild(wholeModule);

        MojoExecution execution = new MojoExecution(original.getMojoDescriptor(), original.getExecutionId());
        execution.setConfiguration(Xpp3Dom.mergeXpp3Dom(change, new Xpp3Dom(original.getConfiguration())));
        return execution;
    }

    /** The errors are in the plugin's exception too. */
    private static final class WarningsOnly extends SystemStreamLog {
        @Override
        public void debug(CharSequence text) {}

        @Override
        public void info(CharSequence text) {}

        @Override
        public void error(CharSequence text) {}
    }
}
