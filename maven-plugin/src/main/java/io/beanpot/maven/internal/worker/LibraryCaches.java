package io.beanpot.maven.internal.worker;

import io.beanpot.maven.internal.loader.LibraryLoader;
import java.beans.Introspector;
import java.lang.reflect.Field;
import java.util.List;
import java.util.Map;
import java.util.ResourceBundle;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Empties the caches in which the JDK and common libraries would keep a project's classes for the life of the JVM. */
final class LibraryCaches {
    /** A class, and the fields and calls that lead from there to a cache, or that empty one. The library fills it again. */
    private static final List<List<String>> WAYS = List.of(
            List.of("org.mockito.Mockito", "framework()", "clearInlineMocks()"),
            List.of("org.mockito.plugins.DoNotMockEnforcer$Cache", "MOCKABLE_TYPES"),
            List.of("org.mockito.internal.invocation.TypeSafeMatching", "argumentTypeCache"),
            List.of("org.hsqldb.DatabaseManager", "memDatabaseMap", "clear()"),
            List.of("com.fasterxml.jackson.databind.type.TypeFactory", "defaultInstance()", "clearCache()"),
            List.of("org.eclipse.microprofile.config.spi.ConfigProviderResolver", "instance", "configsForClassLoader"),
            List.of("org.apache.deltaspike.core.util.ClassDeactivationUtils", "activationStatusCache"),
            List.of("org.apache.deltaspike.core.util.ClassDeactivationUtils", "classDeactivatorMap"));

    private LibraryCaches() {}

    static void clear(LibraryLoader libraries) throws ReflectiveOperationException {
        Introspector.flushCaches();
        ResourceBundle.clearCache(libraries);
        for (List<String> way : WAYS) {
            Object reached = libraries.loaded(way.get(0)).orElse(null);
            for (int i = 1; i < way.size() && reached != null; i++) {
                reached = follow(reached, way.get(i));
            }
            if (reached instanceof Map<?, ?> map) {
                map.clear();
            } else if (reached instanceof Set<?> set) {
                set.clear();
            }
        }
    }

    private static @Nullable Object follow(Object from, String member) throws ReflectiveOperationException {
        Class<?> type = from instanceof Class<?> owner ? owner : from.getClass();
        try {
            if (member.endsWith("()")) {
                return type.getMethod(member.replace("()", "")).invoke(from);
            }
            Field field = type.getDeclaredField(member);
            field.setAccessible(true);
            return field.get(from);
        } catch (NoSuchMethodException | NoSuchFieldException notInThisVersion) {
            return null;
        }
    }
}
