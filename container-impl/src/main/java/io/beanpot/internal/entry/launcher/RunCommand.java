package io.beanpot.internal.entry.launcher;

import io.beanpot.EmbeddedContainer;
import io.beanpot.internal.container.DeployedContainer;
import io.beanpot.internal.core.config.Setting;
import io.beanpot.internal.support.platform.Edition;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code bin/beanpot run}. */
@Command(name = "run", description = "Deploys an application, and runs it until the process is told to stop.")
final class RunCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @CommandLine.Mixin
    private final ApplicationOptions application = new ApplicationOptions();

    @Option(
            names = "--data-dir",
            paramLabel = "<folder>",
            description = "Keeps the transaction log, the embedded broker's messages and the default database there.")
    private @Nullable Path dataDir;

    @Override
    public Integer call() throws InterruptedException {
        PrintWriter out = command.commandLine().getOut();
        EmbeddedContainer container = application
                .builder()
                .byDefault(Setting.MESSAGING_HISTORY, "0")
                .byDefault(Setting.MAIL_CAPTURE, "false")
                .properties(dataDir == null ? Map.of() : Map.of(Setting.DATA_DIR.key(), dataDir))
                .startForGood();
        CountDownLatch stopped = new CountDownLatch(1);
        Runtime.getRuntime()
                .addShutdownHook(new Thread(
                        () -> {
                            try {
                                container.close();
                                out.println("Stopped.");
                            } finally {
                                stopped.countDown();
                            }
                        },
                        "beanpot-shutdown"));
        DeployedContainer deployed = DeployedContainer.behind(container);
        if (deployed.core().configuration().get(Setting.WEB_PORT).isPresent()) {
            out.println("Serving " + container.baseUri());
        } else if (!deployed.hasBeans()) {
            out.println(ApplicationOptions.NO_BEANS);
        }
        String edition = Edition.CURRENT == Edition.EE11 ? "" : " as " + Edition.CURRENT + " (see --edition)";
        out.println("Running " + application + edition + ". Press Ctrl-C to stop.");
        stopped.await();
        return CommandLine.ExitCode.OK;
    }
}
