package io.beanpot.internal.application.model;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The model of a whole deployment: its modules, CDI classes and persistence units.
 *
 * @param name the part of {@code java:global} names before the module, if there is one
 * @param packages those of the modules that have beans
 * @param partial whether the user narrowed the deployment to some of its classes
 */
public record Application(
        Optional<String> name,
        List<EjbModule> modules,
        List<WebModule> webModules,
        BeanArchive beanArchive,
        List<PersistenceUnitDefinition> persistenceUnits,
        List<String> packages,
        Set<OptionalFeature> features,
        boolean partial) {

    public boolean usesValidation() {
        return features.contains(OptionalFeature.VALIDATION);
    }

    public List<EnterpriseBean> beans() {
        return modules.stream().flatMap(module -> module.beans().stream()).toList();
    }

    /**
     * The home of the WAR that a module is part of. Where the class path has one web project, its build would pack the
     * other modules with it.
     */
    public Optional<Path> warOf(EjbModule module) {
        if (module.packaging() != Packaging.JAR) {
            return Optional.of(module.home());
        }
        List<Path> projects = modules.stream()
                .filter(other -> other.packaging() == Packaging.WEB_PROJECT)
                .map(EjbModule::home)
                .distinct()
                .toList();
        return projects.size() == 1 ? Optional.of(projects.get(0)) : Optional.empty();
    }

    /** A module's definitions, less the annotations that a descriptor overrides: Jakarta EE 11, 5.18. */
    public List<ResourceDefinition> definitionsOf(EjbModule module) {
        return module.definitions().stream()
                .filter(definition -> definition.origin().source() != ResourceDefinition.Source.ANNOTATION
                        || modules.stream().noneMatch(other -> overrides(other, definition.origin(), module)))
                .toList();
    }

    private boolean overrides(EjbModule described, ResourceDefinition.Origin annotated, EjbModule annotatedIn) {
        boolean sameWar = warOf(described).isPresent() && warOf(described).equals(warOf(annotatedIn));
        boolean ofComponent = annotated.name().startsWith("java:comp/");
        boolean inSight = sameWar
                || described.home().equals(annotatedIn.home())
                || !(ofComponent || annotated.name().startsWith("java:module/"));
        return inSight
                && described.definitions().stream()
                        .map(ResourceDefinition::origin)
                        .filter(origin -> origin.source() != ResourceDefinition.Source.ANNOTATION)
                        .filter(origin -> origin.name().equals(annotated.name()))
                        .anyMatch(origin -> !ofComponent
                                || sameWar
                                || annotated.bean().isEmpty()
                                || origin.bean().equals(annotated.bean()));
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
                .filter(module -> moduleName.isEmpty()
                        || module.answersTo(moduleName.replaceFirst("\\.war$", ""))
                        || (moduleName.endsWith(".war") && module.packaging() == Packaging.WEB_PROJECT))
                .flatMap(module -> module.beans().stream())
                .filter(bean -> bean.name().equals(beanName))
                .toList();
        List<EnterpriseBean> near =
                named.stream().filter(bean -> bean.module().equals(from)).toList();
        return near.isEmpty() ? named : near;
    }
}
