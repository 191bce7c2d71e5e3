package io.beanpot.internal.core.naming;

import io.beanpot.internal.support.file.PropertiesFile;
import io.beanpot.internal.support.file.SourceFile;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import javax.naming.Context;

/** Points JNDI at the container while one runs. A {@code jndi.properties} in the jar would do so all the time. */
final class JndiProperties {
    private final Map<String, Optional<String>> replaced = new HashMap<>();

    void install(ClassLoader loader) {
        String prefixes = System.getProperty(Context.URL_PKG_PREFIXES);
        set(Context.URL_PKG_PREFIXES, JndiProperties.class.getPackageName() + (prefixes == null ? "" : ":" + prefixes));
        if (!hasOwnFactory(loader)) {
            set(Context.INITIAL_CONTEXT_FACTORY, ContainerContextFactory.class.getName());
        }
    }

    void restore() {
        replaced.forEach((key, value) ->
                value.ifPresentOrElse(old -> System.setProperty(key, old), () -> System.clearProperty(key)));
        replaced.clear();
    }

    /** An application with a directory of its own keeps it, and reaches the container through {@code java:} names. */
    private static boolean hasOwnFactory(ClassLoader loader) {
        return System.getProperty(Context.INITIAL_CONTEXT_FACTORY) != null
                || loader.resources("jndi.properties")
                        .map(file -> PropertiesFile.parse(SourceFile.read(file)))
                        .anyMatch(properties -> properties.containsKey(Context.INITIAL_CONTEXT_FACTORY));
    }

    private void set(String key, String value) {
        replaced.put(key, Optional.ofNullable(System.setProperty(key, value)));
    }
}
