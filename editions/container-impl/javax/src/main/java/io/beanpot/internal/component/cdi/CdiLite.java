package io.beanpot.internal.component.cdi;

import java.util.List;
import java.util.Optional;
import javax.enterprise.inject.spi.BeanManager;
import javax.enterprise.inject.spi.Extension;

/** CDI 2 has no build-compatible extensions, and announces the start and the end only as those of the application scope. */
final class CdiLite {
    CdiLite(ClassLoader loader) {}

    static void announceStart(BeanManager manager) {}

    static void announceStop(BeanManager manager) {}

    boolean hasExtensions() {
        return false;
    }

    Optional<Extension> translator(List<Extension> portable) {
        return Optional.empty();
    }
}
