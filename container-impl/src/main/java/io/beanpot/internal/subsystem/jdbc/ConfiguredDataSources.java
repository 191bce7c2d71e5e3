package io.beanpot.internal.subsystem.jdbc;

import io.beanpot.internal.application.model.ResourceDefinition;
import io.beanpot.internal.core.config.Configuration;
import io.beanpot.internal.core.config.KeyFamily;
import io.beanpot.internal.core.config.ResetMode;
import io.beanpot.internal.support.problem.Problem;
import io.beanpot.internal.support.problem.Problems;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The data sources that Beanpot's own configuration defines. */
record ConfiguredDataSources(Configuration configuration) {

    static List<ResourceDefinition.Database> read(Configuration configuration, Problems problems) {
        List<String> names = new ArrayList<>();
        KeyFamily.ALL.stream()
                .filter(family -> family.pattern().startsWith("beanpot.datasource."))
                .flatMap(family -> configuration.get(family).keySet().stream())
                .filter(name -> names.stream().noneMatch(known -> Configuration.isSameName(known, name)))
                .forEachOrdered(names::add);
        List<ResourceDefinition.Database> definitions = new ArrayList<>();
        names.forEach(name ->
                problems.check(() -> definitions.add(new ConfiguredDataSources(configuration).definition(name))));
        return definitions;
    }

    static Optional<ResetMode> resetOf(ResourceDefinition.Database definition, Configuration configuration) {
        return new ConfiguredDataSources(configuration)
                .value(KeyFamily.DATA_SOURCE_RESET, definition.origin().name());
    }

    private ResourceDefinition.Database definition(String name) {
        Map<String, String> properties = new HashMap<>(configuration.get(KeyFamily.DATA_SOURCE_PROPERTY.within(name)));
        Map.of(
                        "url",
                        KeyFamily.DATA_SOURCE_URL,
                        "user",
                        KeyFamily.DATA_SOURCE_USER,
                        "password",
                        KeyFamily.DATA_SOURCE_PASSWORD)
                .forEach((property, family) -> value(family, name).ifPresent(value -> properties.put(property, value)));
        Optional<String> className = value(KeyFamily.DATA_SOURCE_CLASS, name);
        String place = configuration.placeOf(KeyFamily.DATA_SOURCE_URL.key(name));
        if (className.isEmpty() && !properties.getOrDefault("url", "").startsWith("jdbc:")) {
            throw new Problem(place, "the data source " + name + " needs a URL that begins with jdbc:.");
        }
        return new ResourceDefinition.Database(
                new ResourceDefinition.Origin(name, Optional.empty(), place),
                className.orElse(""),
                properties,
                value(KeyFamily.DATA_SOURCE_TRANSACTIONAL, name).orElse(true),
                -1,
                value(KeyFamily.DATA_SOURCE_POOL_SIZE, name).orElse(-1));
    }

    private <T> Optional<T> value(KeyFamily<T> family, String name) {
        return configuration.get(family).entrySet().stream()
                .filter(entry -> Configuration.isSameName(entry.getKey(), name))
                .map(Map.Entry::getValue)
                .findFirst();
    }
}
