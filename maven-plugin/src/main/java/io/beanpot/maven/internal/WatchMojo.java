package io.beanpot.maven.internal;

import io.beanpot.maven.internal.build.FullBuild;
import io.beanpot.maven.internal.build.QuickCompile;
import io.beanpot.maven.internal.fork.Suites;
import java.io.IOException;
import javax.inject.Inject;
import org.apache.maven.Maven;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.lifecycle.LifecycleExecutor;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.LegacySupport;
import org.apache.maven.plugin.MavenPluginManager;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.project.artifact.ProjectArtifactsCache;
import org.apache.maven.toolchain.ToolchainManager;
import org.eclipse.aether.RepositorySystem;

/** Compiles the project and runs its tests in a warm JVM whenever a file is saved. It follows Surefire's configuration. */
@Mojo(name = "watch", aggregator = true, requiresDirectInvocation = true, threadSafe = true)
public final class WatchMojo extends AbstractMojo {
    private final MavenSession session;
    private final FullBuild fullBuild;
    private final QuickCompile quickCompile;
    private final Suites suites;

    @Inject
    WatchMojo(
            MavenSession session,
            Maven maven,
            LegacySupport currentSession,
            ProjectArtifactsCache resolved,
            MavenPluginManager plugins,
            LifecycleExecutor lifecycle,
            ToolchainManager toolchains,
            RepositorySystem repositories) {
        this.session = session;
        this.fullBuild = new FullBuild(maven, session, currentSession, resolved);
        this.quickCompile = new QuickCompile(plugins, currentSession);
        this.suites = new Suites(lifecycle, toolchains, repositories);
    }

    @Override
    @SuppressWarnings("SystemConsoleNull") // Java 17 has no other way to tell a terminal.
    public void execute() throws MojoExecutionException {
        Console console = new Console(System.out, session.getRequest().isInteractiveMode() && System.console() != null);
        try (WatchLoop loop = new WatchLoop(fullBuild, quickCompile, suites, console, System.in)) {
            Runtime.getRuntime().addShutdownHook(new Thread(loop::close, "beanpot-watch-shutdown"));
            loop.run();
        } catch (IOException e) {
            throw new MojoExecutionException("Cannot go on watching: " + e, e);
        } catch (InterruptedException ending) {
            Thread.currentThread().interrupt();
        }
    }
}
