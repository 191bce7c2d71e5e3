package io.beanpot.internal.application.model;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * A jar or folder of the application.
 *
 * @param location what tells modules apart, as two may share a name
 * @param home its location, or the folder of its web application, whose parts share JNDI names
 * @param names every name that it answers to; the first is the one that messages use
 * @param entries the environment entries of all its components, by their full names
 * @param references those of its {@code web.xml}, which all its components share
 */
public record EjbModule(
        Path location,
        Path home,
        Packaging packaging,
        List<String> names,
        List<EnterpriseBean> beans,
        List<ManagedBean> managedBeans,
        List<ResourceDefinition> definitions,
        Map<String, Object> entries,
        List<Reference> references) {

    public String name() {
        return names.get(0);
    }

    boolean answersTo(String name) {
        return names.contains(name) || location.endsWith(name + ".jar");
    }
}
