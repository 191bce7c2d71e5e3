package io.beanpot.internal.entry.embeddable;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.beanpot.ContainerException;
import io.beanpot.EmbeddedContainer;
import io.beanpot.internal.application.scan.ClassPath;
import io.beanpot.internal.container.ContainerBuilder;
import io.beanpot.internal.core.config.Setting;
import io.beanpot.internal.core.warmup.JitPause;
import io.beanpot.internal.support.file.SourceFile;
import jakarta.ejb.EJBException;
import jakarta.ejb.embeddable.EJBContainer;
import jakarta.ejb.spi.EJBContainerProvider;
import java.io.File;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import javax.naming.Context;
import org.jspecify.annotations.Nullable;

/** Translates the standard properties into a builder's calls. */
public final class BeanpotContainerProvider implements EJBContainerProvider {
    private static final System.Logger LOG = System.getLogger(BeanpotContainerProvider.class.getName());
    private static final String SERVICE = "META-INF/services/" + EJBContainerProvider.class.getName();

    /** The standard property names a provider by its class, so the name under which this one was first released still counts. */
    private static final Set<String> OWN_NAMES = Set.of(
            "beanpot",
            "io.beanpot.internal.embeddable.BeanpotContainerProvider",
            BeanpotContainerProvider.class.getName());

    @Override
    public @Nullable EJBContainer createEJBContainer(@Nullable Map<?, ?> given) {
        Map<?, ?> properties = given == null ? Map.of() : given;
        if (!isWanted(properties.get(EJBContainer.PROVIDER))) {
            return null;
        }
        EmbeddedContainer.Builder builder = new ContainerBuilder()
                .byDefault(Setting.JIT_PAUSE, String.valueOf(JitPause.isCalledByATest()))
                .properties(properties);
        Optional.ofNullable(properties.get(EJBContainer.APP_NAME))
                .ifPresent(name -> builder.property(Setting.APPLICATION_NAME.key(), name.toString()));
        Optional.ofNullable(properties.get(EJBContainer.MODULES)).ifPresent(modules -> addModules(builder, modules));
        try {
            return new StandardContainer(builder.start());
        } catch (ContainerException e) {
            throw new EJBException(e.getMessage(), e);
        }
    }

    /** A request for OpenEJB is taken where Beanpot has replaced that. */
    private static boolean isWanted(@Nullable Object provider) {
        if (provider != null) {
            String name = provider instanceof Class<?> type ? type.getName() : provider.toString();
            return OWN_NAMES.contains(name)
                    || (name.toLowerCase(Locale.ROOT).contains("openejb")
                            && otherProviders().isEmpty());
        }
        otherProviders()
                .forEach(other -> LOG.log(
                        System.Logger.Level.WARNING,
                        "Beanpot starts since it is first on the class path, which also has the EJBContainer provider {0}. Remove one, or set EJBContainer.PROVIDER.",
                        other));
        return true;
    }

    /** The providers on the class path but Beanpot's, each with its jar. None is loaded, since one may lack its libraries. */
    private static List<String> otherProviders() {
        ClassLoader loader = requireNonNullElse(
                Thread.currentThread().getContextClassLoader(), BeanpotContainerProvider.class.getClassLoader());
        return loader.resources(SERVICE)
                .flatMap(file -> SourceFile.read(file)
                        .text(UTF_8)
                        .lines()
                        .map(line -> line.replaceFirst("#.*", "").strip())
                        .filter(name -> !name.isEmpty() && !name.equals(BeanpotContainerProvider.class.getName()))
                        .map(name -> name + " in " + ClassPath.entryOf(file, SERVICE)))
                .toList();
    }

    private static void addModules(EmbeddedContainer.Builder builder, @Nullable Object modules) {
        if (modules instanceof String name) {
            builder.modules(name);
        } else if (modules instanceof File file) {
            builder.modules(file.toPath());
        } else if (modules instanceof Object[] several) {
            Stream.of(several).forEach(module -> addModules(builder, module));
        } else {
            throw new EJBException(EJBContainer.MODULES + " is a String, a File, or an array of either, not "
                    + (modules == null ? null : modules.getClass().getName()));
        }
    }

    private static final class StandardContainer extends EJBContainer {
        private final EmbeddedContainer container;

        StandardContainer(EmbeddedContainer container) {
            this.container = container;
        }

        @Override
        public Context getContext() {
            return container.context();
        }

        @Override
        public void close() {
            container.close();
        }
    }
}
