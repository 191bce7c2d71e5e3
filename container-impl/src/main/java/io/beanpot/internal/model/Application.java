package io.beanpot.internal.model;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A whole deployment.
 *
 * @param name the part of {@code java:global} names before the module, if there is one
 * @param packages those of the modules that have beans
 * @param partial whether the user narrowed the deployment to some of its classes
 */
public record Application(
        Optional<String> name,
        List<EjbModule> modules,
        BeanArchive beanArchive,
        List<PersistenceUnitDefinition> persistenceUnits,
        List<String> packages,
        Set<Feature> features,
        boolean partial) {

    public boolean usesValidation() {
        return features.contains(Feature.VALIDATION);
    }

    public List<EnterpriseBean> beans() {
        return modules.stream().flatMap(module -> module.beans().stream()).toList();
    }

    /**
     * The beans that a link such as {@code Stock} or {@code ../warehouse.jar#Stock} may mean. A bare name means the
     * bean of the referring module where that has one.
     */
    public List<EnterpriseBean> beansLinked(String link, @Nullable Path from) {
        int separator = Math.max(link.lastIndexOf('#'), link.lastIndexOf('/'));
        String beanName = link.substring(separator + 1);
        String moduleName = link.substring(0, Math.max(separator, 0)).replaceAll(".*/|\\.jar$", "");
        List<EnterpriseBean> named = modules.stream()
                .filter(module -> moduleName.isEmpty() || module.answersTo(moduleName))
                .flatMap(module -> module.beans().stream())
                .filter(bean -> bean.name().equals(beanName))
                .toList();
        List<EnterpriseBean> near =
                named.stream().filter(bean -> bean.module().equals(from)).toList();
        return near.isEmpty() ? named : near;
    }
}
