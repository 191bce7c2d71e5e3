package io.beanpot.internal.subsystem.persistence.hibernate;

import java.util.concurrent.atomic.AtomicReference;
import javax.cache.spi.CachingProvider;
import org.hibernate.cache.jcache.internal.JCacheRegionFactory;
import org.jspecify.annotations.Nullable;

/**
 * Hibernate's cache on JCache, with a manager for each container. A provider has one for each class loader, so containers
 * would see each other's entries, and the first to close would close it for all.
 */
final class OwnCacheManager extends JCacheRegionFactory {
    private static final long serialVersionUID = 1L;

    /** The container that has the default manager, where an application may have made its caches beforehand. */
    private static final AtomicReference<@Nullable Object> FIRST = new AtomicReference<>();

    private final transient Object container;

    /** Held here, since a provider refers to it only weakly. */
    private transient @Nullable ClassLoader own;

    private OwnCacheManager(Object container) {
        this.container = container;
    }

    /** The return type keeps this class from being loaded where Hibernate's JCache module is absent. */
    static Object of(Object container) {
        return new OwnCacheManager(container);
    }

    @Override
    protected ClassLoader getClassLoader(CachingProvider provider) {
        ClassLoader shared = super.getClassLoader(provider);
        if (container.equals(FIRST.updateAndGet(first -> first == null ? container : first))) {
            return shared;
        }
        own = own != null ? own : new ClassLoader("beanpot-cache", shared) {};
        return own;
    }

    @Override
    protected void releaseFromUse() {
        try {
            super.releaseFromUse();
        } finally {
            FIRST.compareAndSet(container, null);
        }
    }
}
