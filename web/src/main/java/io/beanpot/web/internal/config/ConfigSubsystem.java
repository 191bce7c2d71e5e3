package io.beanpot.web.internal.config;

import io.beanpot.internal.application.model.OptionalFeature;
import io.beanpot.internal.subsystem.Subsystem;
import io.beanpot.internal.subsystem.SubsystemContext;
import io.beanpot.internal.support.problem.Causes;
import io.beanpot.internal.support.problem.Problems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.stream.Stream;
import org.eclipse.microprofile.config.spi.ConfigProviderResolver;

/** Makes a container's MicroProfile Config before CDI asks for it, and releases it with the container. */
public final class ConfigSubsystem implements Subsystem {
    public static final class Factory implements Subsystem.Factory {
        @Override
        public Optional<Subsystem> create(SubsystemContext context) {
            return context.application().features().contains(OptionalFeature.CONFIG)
                    ? Optional.of(new ConfigSubsystem(context))
                    : Optional.empty();
        }
    }

    private final SubsystemContext context;

    private ConfigSubsystem(SubsystemContext context) {
        this.context = context;
        context.namespaces().root().attach(this);
    }

    @Override
    public void deploy(DeployPhase phase, Problems problems) {
        if (phase == DeployPhase.DEFINE) {
            try {
                ConfigProviderResolver resolver = ConfigProviderResolver.instance();
                var config = resolver.getConfig(loader());
                context.teardown().then(() -> resolver.releaseConfig(config));
            } catch (RuntimeException | ServiceConfigurationError e) {
                problems.add("MicroProfile Config", Causes.summary(e), e);
            }
        }
    }

    ClassLoader loader() {
        return context.namespaces().root().loader();
    }

    Map<String, String> propertiesSetInCode() {
        return context.core().configuration().setInCode();
    }

    /** WildFly reads these too, though they are not on the class path. */
    Stream<Path> filesOfWars() {
        return context.application().webModules().stream()
                .flatMap(module -> module.folder().stream())
                .map(folder -> folder.resolve("META-INF/microprofile-config.properties"))
                .filter(Files::isRegularFile);
    }
}
