package io.beanpot.internal.model;

import java.nio.file.Path;
import java.util.List;

/**
 * A jar or folder of the application.
 *
 * @param location what tells modules apart, as two may share a name
 * @param names every name that it answers to; the first is the one that messages use
 */
public record EjbModule(
        Path location, List<String> names, List<EnterpriseBean> beans, List<ResourceDefinition> definitions) {

    public String name() {
        return names.get(0);
    }

    boolean answersTo(String name) {
        return names.contains(name) || location.endsWith(name + ".jar");
    }
}
