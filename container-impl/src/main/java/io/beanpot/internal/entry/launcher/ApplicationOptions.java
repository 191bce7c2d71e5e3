package io.beanpot.internal.entry.launcher;

import static java.util.stream.Collectors.joining;

import io.beanpot.internal.container.ContainerBuilder;
import io.beanpot.internal.core.config.Setting;
import io.beanpot.internal.support.platform.Edition;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The command-line options that name the application and its configuration. */
final class ApplicationOptions {
    static final String NO_BEANS =
            "No enterprise bean or CDI bean was found. Name a jar, a WAR, an EAR, or a folder of compiled classes.";

    @Parameters(
            paramLabel = "<module>",
            arity = "1..*",
            description = "A jar, WAR or EAR, or a folder with the content of one. Name the libraries too.")
    private List<Path> modules = List.of();

    @Option(names = "-D", paramLabel = "<key=value>", description = "Sets a configuration key or a system property.")
    private Map<String, String> properties = new HashMap<>();

    @Option(
            names = "--config",
            paramLabel = "<file>",
            description = "Reads a configuration file. Of several, the last wins.")
    private List<Path> files = new ArrayList<>();

    @Option(
            names = "--port",
            paramLabel = "<number>",
            description = "Serves the application's servlets and REST resources there. 0 takes any free port.")
    private @Nullable String port;

    @Option(
            names = "--host",
            paramLabel = "<address>",
            description = "The interface for that, such as 0.0.0.0 for all. The default is loopback.")
    private @Nullable String host;

    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    /** {@code bin/beanpot} has already chosen the class path by this option, unless it names no edition. */
    @Option(
            names = "--edition",
            paramLabel = "<name>",
            description = "ee11, ee10 or javax. By default the application decides.")
    void checkEdition(String name) {
        if (!name.equals(Edition.CURRENT.id())) {
            throw new ParameterException(command.commandLine(), "--edition is ee11, ee10 or javax, not " + name + ".");
        }
    }

    ContainerBuilder builder() {
        properties.forEach(System::setProperty);
        return new ContainerBuilder()
                .properties(port == null ? Map.of() : Map.of(Setting.WEB_PORT.key(), port))
                .properties(host == null ? Map.of() : Map.of(Setting.WEB_HOST.key(), host))
                .configuration(files)
                .modules(modules.toArray(Path[]::new));
    }

    @Override
    public String toString() {
        return modules.stream().map(Path::toString).collect(joining(", "));
    }
}
