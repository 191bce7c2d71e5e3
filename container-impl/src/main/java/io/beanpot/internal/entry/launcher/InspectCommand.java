package io.beanpot.internal.entry.launcher;

import static java.util.stream.Collectors.joining;

import io.beanpot.internal.application.model.BeanKind;
import io.beanpot.internal.application.model.EjbModule;
import io.beanpot.internal.application.model.EnterpriseBean;
import io.beanpot.internal.core.config.Setting;
import io.beanpot.internal.subsystem.Inventory;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code bin/beanpot inspect}. */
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
        inventory.sections().forEach((title, lines) -> section(title, lines.stream()));
        boolean noBeans = inventory.application().beans().isEmpty()
                && List.of().equals(inventory.sections().get(Inventory.CDI_BEANS));
        command.commandLine().getOut().println(noBeans ? ApplicationOptions.NO_BEANS : "No problems found.");
        return CommandLine.ExitCode.OK;
    }

    private static String describe(EnterpriseBean bean, Inventory inventory) {
        String kind = bean.kind() instanceof BeanKind.MessageDriven
                ? "message-driven"
                : bean.kind().getClass().getSimpleName().toLowerCase(Locale.ROOT);
        return bean.name() + ": " + kind + ", " + bean.beanClass().getName()
                + inventory.beans().getOrDefault(bean, "");
    }

    private void section(String title, Stream<String> entries) {
        String lines =
                entries.map(entry -> "  " + entry + System.lineSeparator()).collect(joining());
        if (!lines.isEmpty()) {
            command.commandLine().getOut().println(title + System.lineSeparator() + lines);
        }
    }
}
