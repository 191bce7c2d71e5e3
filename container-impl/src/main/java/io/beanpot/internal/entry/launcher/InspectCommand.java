package io.beanpot.internal.entry.launcher;

import static java.util.stream.Collectors.joining;

import io.beanpot.internal.application.model.EjbModule;
import io.beanpot.internal.application.model.EnterpriseBean;
import io.beanpot.internal.application.model.Kind;
import io.beanpot.internal.container.Inventory;
import io.beanpot.internal.core.config.Setting;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
        name = "inspect",
        description =
                "Validates an application, and lists its beans, names and resources. Runs none of it, and connects to nothing.")
final class InspectCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @CommandLine.Mixin
    private final ApplicationOptions application = new ApplicationOptions();

    @Override
    public Integer call() {
        Inventory inventory = application
                .builder()
                .properties(Map.of(Setting.DATA_DIR.key(), "", Setting.DATABASE_SCRATCH.key(), "false"))
                .inspect();
        for (EjbModule module : inventory.application().modules()) {
            section(
                    "Enterprise beans of " + module.name(),
                    module.beans().stream().map(bean -> describe(bean, inventory)));
        }
        section("CDI beans", inventory.cdiBeans().stream());
        section("Names", inventory.names().stream().filter(name -> name.startsWith("java:global/")));
        section("Persistence units", inventory.units().stream());
        section(
                "Resources",
                inventory.resources().entrySet().stream()
                        .map(resource -> resource.getKey() + ": " + resource.getValue()));
        boolean noBeans = inventory.application().beans().isEmpty()
                && inventory.cdiBeans().isEmpty();
        command.commandLine().getOut().println(noBeans ? ApplicationOptions.NO_BEANS : "No problems found.");
        return CommandLine.ExitCode.OK;
    }

    private static String describe(EnterpriseBean bean, Inventory inventory) {
        String kind = bean.kind() instanceof Kind.MessageDriven
                ? "message-driven"
                : bean.kind().getClass().getSimpleName().toLowerCase(Locale.ROOT);
        return bean.name() + ": " + kind + ", " + bean.beanClass().getName()
                + inventory.activations().stream()
                        .filter(activation -> activation.bean().equals(bean))
                        .map(activation -> ", on " + activation.destination())
                        .collect(joining());
    }

    private void section(String title, Stream<String> entries) {
        String lines =
                entries.map(entry -> "  " + entry + System.lineSeparator()).collect(joining());
        if (!lines.isEmpty()) {
            command.commandLine().getOut().println(title + System.lineSeparator() + lines);
        }
    }
}
