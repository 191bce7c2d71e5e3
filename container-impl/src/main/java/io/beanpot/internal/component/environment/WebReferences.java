package io.beanpot.internal.component.environment;

import io.beanpot.internal.application.model.Application;
import io.beanpot.internal.application.model.EjbModule;
import io.beanpot.internal.application.model.Reference;
import io.beanpot.internal.core.naming.Binding;
import io.beanpot.internal.support.problem.Problem;
import io.beanpot.internal.support.problem.Tolerance;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javax.sql.DataSource;

/** The references that each WAR's {@code web.xml} declares for all of its components: Jakarta EE 11, 5.2.2 and 5.2.5. */
final class WebReferences {

    private final Application application;
    private final Predicate<String> configured;
    private final Tolerance tolerance;
    private final Map<Path, List<Reference>> byModule = new HashMap<>();

    /** @param configured whether the configuration has a data source of a name, which comes before any mapping of that name */
    WebReferences(Application application, Predicate<String> configured, Tolerance tolerance) {
        this.configured = configured;
        this.application = application;
        this.tolerance = tolerance;
    }

    /** Call it first, once the subsystems can tell what is configured. */
    void read() {
        for (EjbModule described : application.modules()) {
            application.modules().stream()
                    .filter(module -> !described.references().isEmpty()
                            && application.warOf(module).equals(Optional.of(described.home())))
                    .forEach(module -> byModule.put(module.location(), referencesOf(described)));
        }
    }

    /** Gives each reference with the module whose {@code web.xml} declares it. */
    void forEach(BiConsumer<EjbModule, Reference> action) {
        for (EjbModule module : application.modules()) {
            referencesOf(module).stream()
                    .filter(reference -> !reference.isOnlyAMapping())
                    .forEach(reference -> action.accept(module, reference));
        }
    }

    /** A component's references as the {@code web.xml} overrides them, and those that it injects into the component. */
    List<Reference> applyTo(List<Reference> own, Class<?> component, ReferenceSite site) {
        List<Reference> described = byModule.getOrDefault(site.module(), List.of());
        Stream<Reference> overridden = own.stream()
                .map(reference -> described.stream()
                        .filter(other -> other.name().equals(reference.name()) && other.isExplicit())
                        .filter(other -> !(reference.target() instanceof Reference.Value && reference.isExplicit()))
                        .findFirst()
                        .map(other -> new Reference(
                                other.name(),
                                reference.type(),
                                other.target(),
                                reference.injectionTargets(),
                                other.place()))
                        .orElse(reference));
        Stream<Reference> injected = described.stream()
                .filter(reference -> reference.injectionTargets().stream()
                        .anyMatch(member -> member.getDeclaringClass().isAssignableFrom(component)));
        return Stream.concat(overridden, injected).toList();
    }

    /** The name that a reference's {@code <lookup-name>} leads to, or else the same name. */
    String follow(String name, Path module) {
        return byModule.getOrDefault(module, List.of()).stream()
                .filter(reference ->
                        reference.name().equals(name) || reference.name().equals(Reference.ENVIRONMENT + name))
                .map(Reference::target)
                .filter(Reference.Lookup.class::isInstance)
                .map(target -> ((Reference.Lookup) target).name())
                .findFirst()
                .orElse(name);
    }

    /** What to bind for a reference that does not resolve. It may be a servlet's, or lead out of a narrowed deployment. */
    Binding unresolved(Reference reference, Problem problem) {
        if (!application.partial()) {
            tolerance.tolerate(
                    problem.place(), problem.explanation(), "A look-up of " + reference.name() + " will fail.");
        }
        return new Binding(reference.type(), () -> {
            throw new Problem(problem.place(), problem.explanation());
        });
    }

    private List<Reference> referencesOf(EjbModule module) {
        return module.references().stream()
                .map(reference ->
                        reference.target() instanceof Reference.Lookup && configured.test(reference.shortName())
                                ? new Reference(
                                        reference.name(),
                                        DataSource.class,
                                        new Reference.Resource(),
                                        reference.injectionTargets(),
                                        reference.place())
                                : reference)
                .toList();
    }
}
