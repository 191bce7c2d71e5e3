package io.beanpot.internal.component.cdi;

import io.beanpot.internal.core.naming.CurrentNamespace;
import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.enterprise.inject.spi.CDI;
import jakarta.enterprise.inject.spi.CDIProvider;
import org.jboss.weld.AbstractCDI;

/** Answers {@code CDI.current()} with the container that the calling thread belongs to. */
public final class ContainerCdiProvider implements CDIProvider {

    @Override
    public CDI<Object> getCDI() {
        BeanManager manager = (BeanManager) CurrentNamespace.get()
                .flatMap(namespace -> namespace.find(CdiContainer.BEAN_MANAGER_NAME))
                .orElseThrow(() -> new IllegalStateException("No Beanpot container is running"))
                .get();
        return new AbstractCDI<>() {
            @Override
            public BeanManager getBeanManager() {
                return manager;
            }
        };
    }

    /** Ahead of Weld's own provider, which would pick the first container that knows the calling class. */
    @Override
    public int getPriority() {
        return DEFAULT_CDI_PROVIDER_PRIORITY + 100;
    }
}
