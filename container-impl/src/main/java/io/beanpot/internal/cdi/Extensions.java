package io.beanpot.internal.cdi;

import static java.util.stream.Collectors.toCollection;

import jakarta.enterprise.inject.build.compatible.spi.BuildCompatibleExtension;
import jakarta.enterprise.inject.build.compatible.spi.SkipIfPortableExtensionPresent;
import jakarta.enterprise.inject.spi.Extension;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.ServiceLoader;
import org.jboss.weld.lite.extension.translator.LiteExtensionTranslator;

/** Loads the portable and build-compatible extensions on the class path. */
final class Extensions {
    private Extensions() {}

    /** @param validation whether to load Bean Validation's, which costs an application that has no constraints dearly */
    static List<Extension> load(ClassLoader loader, boolean validation) {
        List<Extension> extensions = ServiceLoader.load(Extension.class, loader).stream()
                .filter(provider -> validation || !provider.type().getName().startsWith("org.hibernate.validator."))
                .map(ServiceLoader.Provider::get)
                .collect(toCollection(ArrayList::new));
        extensions.stream()
                .filter(extension ->
                        extension.getClass().getName().equals("org.hibernate.validator.cdi.ValidationExtension"))
                .findFirst()
                .ifPresent(extension -> extensions.add(new InheritedConstraints(extension)));
        Collection<Class<? extends BuildCompatibleExtension>> buildCompatible =
                ServiceLoader.load(BuildCompatibleExtension.class, loader).stream()
                        .<Class<? extends BuildCompatibleExtension>>map(ServiceLoader.Provider::type)
                        .filter(type -> !type.isAnnotationPresent(SkipIfPortableExtensionPresent.class)
                                || extensions.stream()
                                        .noneMatch(type.getAnnotation(SkipIfPortableExtensionPresent.class)
                                                .value()::isInstance))
                        .toList();
        if (!buildCompatible.isEmpty()) {
            extensions.add(new LiteExtensionTranslator(buildCompatible, loader));
        }
        return extensions;
    }
}
