package io.beanpot.internal.subsystem.persistence.hibernate;

import io.beanpot.internal.subsystem.persistence.provider.UnitInfo;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.hibernate.boot.registry.classloading.internal.ClassLoaderServiceImpl;
import org.hibernate.boot.registry.classloading.spi.ClassLoaderService;
import org.hibernate.boot.registry.classloading.spi.ClassLoadingException;
import org.jspecify.annotations.Nullable;

/** Remembers which packages have no {@code package-info}. Hibernate would search the class path again for each attribute. */
final class UnitClassLoading extends ClassLoaderServiceImpl {
    private static final long serialVersionUID = 1L;

    private final transient Map<String, ClassLoadingException> missing = new ConcurrentHashMap<>();

    private UnitClassLoading(ClassLoader loader) {
        super(loader);
    }

    /** Null, and so Hibernate's own, for a unit that has settings for that. */
    static @Nullable ClassLoaderService of(UnitInfo unit) {
        return unit.settings().containsKey("hibernate.classLoader.tccl_lookup_precedence")
                ? null
                : new UnitClassLoading(unit.getClassLoader());
    }

    @Override
    public <T> Class<T> classForName(String name) {
        ClassLoadingException known = missing.get(name);
        if (known != null) {
            throw known;
        }
        try {
            return super.classForName(name);
        } catch (ClassLoadingException e) {
            if (name.endsWith(".package-info")) {
                missing.put(name, e);
            }
            throw e;
        }
    }
}
