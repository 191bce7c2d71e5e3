package io.beanpot.internal.launcher;

import static java.util.stream.Collectors.joining;

import io.beanpot.EmbeddedContainer;
import io.beanpot.internal.config.Setting;
import io.beanpot.internal.container.ContainerBuilder;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "run", description = "Deploys jars and class folders, and runs them until the process is told to stop.")
final class RunCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Parameters(
            paramLabel = "<jar or folder>",
            arity = "1..*",
            description = "The application's modules, and the libraries that they need.")
    private List<Path> modules = List.of();

    @Option(names = "-D", paramLabel = "<key=value>", description = "Sets a configuration key or a system property.")
    private Map<String, String> properties = new HashMap<>();

    @Option(
            names = "--config",
            paramLabel = "<file>",
            description = "Reads a configuration file. Of several, the last wins.")
    private List<Path> files = new ArrayList<>();

    @Option(
            names = "--data-dir",
            paramLabel = "<folder>",
            description = "Keeps the transaction log, the embedded broker's messages and the default database there.")
    private @Nullable Path dataDir;

    @Override
    public Integer call() throws InterruptedException {
        PrintWriter out = command.commandLine().getOut();
        properties.forEach(System::setProperty);
        EmbeddedContainer container = new ContainerBuilder()
                .byDefault(Setting.MESSAGING_HISTORY, "0")
                .configuration(files)
                .properties(dataDir == null ? Map.of() : Map.of(Setting.DATA_DIR.key(), dataDir))
                .modules(modules.toArray(Path[]::new))
                .start();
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
        out.println(
                "Running " + modules.stream().map(Path::toString).collect(joining(", ")) + ". Press Ctrl-C to stop.");
        stopped.await();
        return CommandLine.ExitCode.OK;
    }
}
