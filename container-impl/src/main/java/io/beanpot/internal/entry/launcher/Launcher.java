package io.beanpot.internal.entry.launcher;

import static java.util.Objects.requireNonNullElse;

import io.beanpot.ContainerException;
import io.beanpot.internal.container.ContainerBuilder;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The main class of {@code bin/beanpot}. */
@Command(
        name = "beanpot",
        description = "Runs a Jakarta EE application without a server.",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        versionProvider = Launcher.Version.class,
        exitCodeOnExecutionException = 3,
        exitCodeListHeading = "Exit codes:%n",
        exitCodeList = {
            "0:Success.",
            "1:The application or its configuration is broken, or a server is out of reach.",
            "2:The command line is wrong.",
            "3:An unexpected failure, with its stack trace."
        },
        subcommands = {RunCommand.class, InspectCommand.class, DemoCommand.class})
public final class Launcher {
    private Launcher() {}

    public static void main(String[] arguments) {
        System.getProperties().putIfAbsent("java.util.logging.manager", ShutdownLogManager.class.getName());
        if (arguments.length > 0 && !arguments[0].startsWith("-")) {
            ContainerBuilder.warmUp(); // Reading the command line takes a tenth of a second.
        }
        System.exit(new CommandLine(new Launcher())
                .setExecutionExceptionHandler((failure, command, parsed) -> {
                    if (!(failure instanceof ContainerException)) {
                        throw failure;
                    }
                    command.getErr().println(failure.getMessage());
                    System.getLogger(Launcher.class.getName())
                            .log(System.Logger.Level.DEBUG, "The failure in full", failure);
                    return CommandLine.ExitCode.SOFTWARE;
                })
                .execute(arguments));
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {
                "Beanpot "
                        + requireNonNullElse(Launcher.class.getPackage().getImplementationVersion(), "(not packaged)")
            };
        }
    }
}
