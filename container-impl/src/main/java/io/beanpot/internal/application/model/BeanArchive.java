package io.beanpot.internal.application.model;

import io.beanpot.internal.support.problem.Tolerance;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * What CDI is to see: the classes of all modules as one archive, and what their {@code beans.xml} files enable.
 *
 * @param ofLibraries the classes that a narrowed deployment has only because their library's extension runs
 */
public record BeanArchive(
        List<Class<?>> classes,
        Set<Class<?>> ofLibraries,
        List<Enabled> alternatives,
        List<Enabled> alternativeStereotypes,
        List<Enabled> interceptors,
        List<Enabled> decorators,
        List<Undiscovered> undiscovered) {

    /** A class that is switched on, and the place that does so. */
    public record Enabled(String className, String place) {}

    /**
     * A class that is left out only because it has no bean-defining annotation.
     *
     * @param bareBeansXml its module's {@code beans.xml}, if that leaves the discovery mode open
     * @param producesOrObserves whether it is the user's own, and has a producer or an observer
     * @param type loads it, unless it needs an absent library
     */
    public record Undiscovered(
            String className,
            Optional<String> bareBeansXml,
            boolean producesOrObserves,
            Supplier<Optional<Class<?>>> type) {

        /** Reports that its bare {@code beans.xml} is taken to mean {@code all}, since the class is needed. */
        public void tolerateDiscovery(Tolerance tolerance) {
            tolerance.tolerate(
                    bareBeansXml.orElseThrow(),
                    "names no bean-discovery-mode, which since CDI 4 means annotated, and so " + className
                            + " is no bean. Write bean-discovery-mode=\"all\", or set beanpot.cdi.bare-beans-xml to all.",
                    "Beanpot uses all, as servers before Jakarta EE 10 do.");
        }
    }

    /** Whether {@link #withAllOfBareArchives()} has more classes. */
    public boolean hasBareBeansXml() {
        return undiscovered.stream().anyMatch(left -> left.bareBeansXml().isPresent());
    }

    /** The archive as it is where a bare {@code beans.xml} means {@code all}. */
    public BeanArchive withAllOfBareArchives() {
        Stream<Class<?>> added = undiscovered.stream()
                .filter(left -> left.bareBeansXml().isPresent())
                .flatMap(left -> left.type().get().stream());
        return new BeanArchive(
                Stream.concat(classes.stream(), added).toList(),
                ofLibraries,
                alternatives,
                alternativeStereotypes,
                interceptors,
                decorators,
                undiscovered.stream()
                        .filter(left -> left.bareBeansXml().isEmpty())
                        .toList());
    }
}
