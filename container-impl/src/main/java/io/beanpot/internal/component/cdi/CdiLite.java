package io.beanpot.internal.component.cdi;

import jakarta.enterprise.event.Shutdown;
import jakarta.enterprise.event.Startup;
import jakarta.enterprise.inject.build.compatible.spi.BuildCompatibleExtension;
import jakarta.enterprise.inject.build.compatible.spi.SkipIfPortableExtensionPresent;
import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.enterprise.inject.spi.Extension;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import org.jboss.weld.lite.extension.translator.LiteExtensionTranslator;

/** What CDI 4 has added to a container's duties: build-compatible extensions, and the events of the start and the end. */
final class CdiLite {
    private final ClassLoader loader;
    private final List<Class<? extends BuildCompatibleExtension>> extensions;

    CdiLite(ClassLoader loader) {
        this.loader = loader;
        this.extensions = ServiceLoader.load(BuildCompatibleExtension.class, loader).stream()
                .<Class<? extends BuildCompatibleExtension>>map(ServiceLoader.Provider::type)
                .toList();
    }

    static void announceStart(BeanManager manager) {
        manager.getEvent().select(Startup.class).fire(new Startup());
    }

    static void announceStop(BeanManager manager) {
        manager.getEvent().select(Shutdown.class).fire(new Shutdown());
    }

    boolean hasExtensions() {
        return !extensions.isEmpty();
    }

    /** The portable extension that runs the build-compatible ones, except those that yield to one of these. */
    Optional<Extension> translator(List<Extension> portable) {
        Collection<Class<? extends BuildCompatibleExtension>> running = extensions.stream()
                .filter(type -> !type.isAnnotationPresent(SkipIfPortableExtensionPresent.class)
                        || portable.stream()
                                .noneMatch(type.getAnnotation(SkipIfPortableExtensionPresent.class)
                                        .value()::isInstance))
                .toList();
        return running.isEmpty() ? Optional.empty() : Optional.of(new LiteExtensionTranslator(running, loader));
    }
}
