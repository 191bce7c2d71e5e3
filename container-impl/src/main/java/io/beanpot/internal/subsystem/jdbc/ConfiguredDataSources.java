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

    List<ResourceDefinition.Database> read(Problems problems) {
        List<String> names = new ArrayList<>();
        KeyFamily.ALL.stream()
                .filter(family -> family.pattern().startsWith("beanpot.datasource."))
                .flatMap(family -> configuration.get(family).keySet().stream())
                .filter(name -> names.stream().noneMatch(known -> Configuration.isSameName(known, name)))
                .forEachOrdered(names::add);
        List<ResourceDefinition.Database> definitions = new ArrayList<>();
        names.forEach(name -> problems.check(() -> definitions.add(definition(name))));
        return definitions;
    }

    Optional<ResetMode> resetOf(String name) {
        return value(KeyFamily.DATA_SOURCE_RESET, name);
    }

    private ResourceDefinition.Database definition(String name) {
        Map<String, String> properties = new HashMap<>(configuration.get(KeyFamily.DATA_SOURCE_PROPERTY.within(name)));
        value(KeyFamily.DATA_SOURCE_URL, name).ifPresent(url -> properties.put("url", url));
        value(KeyFamily.DATA_SOURCE_USER, name).ifPresent(user -> properties.put("user", user));
        value(KeyFamily.DATA_SOURCE_PASSWORD, name).ifPresent(password -> properties.put("password", password));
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
