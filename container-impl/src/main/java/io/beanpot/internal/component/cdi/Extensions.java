package io.beanpot.internal.component.cdi;

import static java.util.stream.Collectors.toCollection;

import io.beanpot.internal.application.model.OptionalFeature;
import jakarta.enterprise.inject.spi.Extension;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;
import java.util.Set;

/** Loads the portable and build-compatible extensions on the class path. */
final class Extensions {
    static final String NARAYANA = "com.arjuna.";
    private static final String VALIDATOR = "org.hibernate.validator.";

    private static final String CONFIG = "io.smallrye.config.";
    /** These need a running Faces application, and there is none. */
    private static final List<String> FACES =
            List.of("com.sun.faces.", "org.apache.myfaces.", "org.omnifaces.cdi.", "org.primefaces.");

    private Extensions() {}

    /**
     * Leaves out those of the container's libraries that the application has no use for. Another extension may add a use
     * of transactions that no class shows.
     */
    static List<Extension> load(ClassLoader loader, Set<OptionalFeature> features) {
        List<ServiceLoader.Provider<Extension>> providers = ServiceLoader.load(Extension.class, loader).stream()
                .filter(provider -> FACES.stream().noneMatch(library -> isFrom(library, provider)))
                .filter(provider -> !isFrom(CONFIG, provider) || features.contains(OptionalFeature.CONFIG))
                .toList();
        CdiLite lite = new CdiLite(loader);
        boolean transactional = features.contains(OptionalFeature.TRANSACTIONAL_CDI)
                || lite.hasExtensions()
                || providers.stream().anyMatch(provider -> !isFrom(NARAYANA, provider) && !isFrom(VALIDATOR, provider));
        List<Extension> extensions = providers.stream()
                .filter(provider ->
                        isFrom(VALIDATOR, provider) ? features.contains(OptionalFeature.VALIDATION) : transactional)
                .map(ServiceLoader.Provider::get)
                .collect(toCollection(ArrayList::new));
        extensions.stream()
                .filter(extension ->
                        extension.getClass().getName().equals("org.hibernate.validator.cdi.ValidationExtension"))
                .findFirst()
                .ifPresent(extension -> extensions.add(new InheritedConstraints(extension)));
        lite.translator(extensions).ifPresent(extensions::add);
        return extensions;
    }

    private static boolean isFrom(String library, ServiceLoader.Provider<?> provider) {
        return provider.type().getName().startsWith(library);
    }
}
