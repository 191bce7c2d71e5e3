package io.beanpot.internal.entry.embeddable;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.beanpot.internal.application.scan.ClassPath;
import io.beanpot.internal.support.file.SourceFile;
import java.util.List;

/** The providers of {@code EJBContainer} on a class path. */
final class Providers {
    private static final String SERVICE = "META-INF/services/" + jakarta.ejb.spi.EJBContainerProvider.class.getName();

    private Providers() {}

    /** All but Beanpot's, each with its jar. None is loaded, since one may lack its libraries. */
    static List<String> others() {
        ClassLoader loader =
                requireNonNullElse(Thread.currentThread().getContextClassLoader(), Providers.class.getClassLoader());
        return loader.resources(SERVICE)
                .flatMap(file -> SourceFile.read(file)
                        .text(UTF_8)
                        .lines()
                        .map(line -> line.replaceFirst("#.*", "").strip())
                        .filter(name -> !name.isEmpty() && !name.equals(BeanpotContainerProvider.class.getName()))
                        .map(name -> name + " in " + ClassPath.entryOf(file, SERVICE)))
                .toList();
    }
}
