package io.beanpot.internal.container;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.beanpot.internal.application.model.OptionalFeature;
import io.beanpot.internal.application.scan.ScannedModule;
import io.beanpot.internal.support.file.SourceFile;
import io.beanpot.internal.support.platform.Artifacts;
import java.io.IOException;
import java.net.URL;
import java.util.Collections;
import java.util.Comparator;
import java.util.Enumeration;
import java.util.List;
import java.util.stream.Stream;

/** A class loader without classes, for the two libraries of {@code beanpot-web} that go by a thread's context loader. */
final class ContainerClassLoader extends ClassLoader {
    /** JavaMail 1.6.2, which comes with the API of Java EE 8, takes the first transport that it finds there. */
    private static final String MAIL_PROVIDERS = "META-INF/services/jakarta.mail.Provider";

    private ContainerClassLoader(ClassLoader parent) {
        super("beanpot", parent);
    }

    /** MicroProfile Config keeps one configuration for each loader, and each container has its own properties. */
    static ClassLoader ifNeeded(ClassLoader parent, List<ScannedModule> modules) {
        boolean needed = Artifacts.WEB.isPresent()
                && (modules.stream()
                                .anyMatch(module -> module.archive().features().contains(OptionalFeature.CONFIG))
                        || Stream.ofNullable(parent.getResource(MAIL_PROVIDERS))
                                .noneMatch(ContainerClassLoader::isBeanpots));
        return needed ? new ContainerClassLoader(parent) : parent;
    }

    @Override
    public Enumeration<URL> getResources(String name) throws IOException {
        List<URL> found = Collections.list(super.getResources(name));
        if (name.equals(MAIL_PROVIDERS)) {
            found.sort(Comparator.comparing(file -> !isBeanpots(file)));
        }
        return Collections.enumeration(found);
    }

    private static boolean isBeanpots(URL providers) {
        return SourceFile.read(providers).text(UTF_8).contains("io.beanpot.");
    }
}
