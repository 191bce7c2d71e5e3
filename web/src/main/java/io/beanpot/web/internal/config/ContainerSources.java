package io.beanpot.web.internal.config;

import io.beanpot.internal.core.naming.CurrentNamespace;
import io.beanpot.internal.support.file.PropertiesFile;
import io.beanpot.internal.support.file.SourceFile;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.microprofile.config.spi.ConfigSource;
import org.eclipse.microprofile.config.spi.ConfigSourceProvider;
import org.jspecify.annotations.Nullable;

/** SmallRye makes this as a service. It has the properties of {@code @Deploy} or of the builder, above every other source. */
public final class ContainerSources implements ConfigSourceProvider {
    @Override
    public Iterable<ConfigSource> getConfigSources(ClassLoader loader) {
        return CurrentNamespace.get()
                .flatMap(namespace -> namespace.attached(ConfigSubsystem.class))
                .filter(container -> container.loader().equals(loader))
                .stream()
                .flatMap(container -> Stream.<ConfigSource>concat(
                        Stream.of(new Source(
                                "the properties set in code",
                                container.propertiesSetInCode(),
                                OptionalInt.of(Integer.MAX_VALUE))),
                        container
                                .filesOfWars()
                                .map(file -> new Source(
                                        file.toString(),
                                        PropertiesFile.parse(SourceFile.read(file)),
                                        OptionalInt.empty()))))
                .toList();
    }

    /** @param ordinal is empty where {@code config_ordinal} among the values decides */
    private record Source(String name, Map<String, String> values, OptionalInt ordinal) implements ConfigSource {
        @Override
        public Set<String> getPropertyNames() {
            return values.keySet();
        }

        @Override
        public @Nullable String getValue(String key) {
            return values.get(key);
        }

        @Override
        public String getName() {
            return name;
        }

        @Override
        public int getOrdinal() {
            return ordinal.orElseGet(ConfigSource.super::getOrdinal);
        }

        @Override
        public String toString() {
            return name; // The values may hold passwords.
        }
    }
}
