package io.beanpot.internal.application.validate;

import io.beanpot.internal.application.scan.ScannedModule;
import io.beanpot.internal.application.scan.Selection;
import io.beanpot.internal.support.problem.Tolerance;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Warns of the annotations that make a server call or guard the application's code, and that do nothing here. */
public final class ServerAnnotations {
    /** @param implementation a class whose presence shows that a library takes care of them */
    private record Inert(List<String> annotations, Optional<String> implementation, String consequence) {}

    private static final List<Inert> INERT = List.of(
            new Inert(
                    List.of("org.omnifaces.cdi.Eager", "org.omnifaces.cdi.Startup"),
                    Optional.empty(),
                    "No Faces application runs, so such a bean is made only when it is used."),
            new Inert(
                    Stream.of("Asynchronous", "Bulkhead", "CircuitBreaker", "Fallback", "Retry", "Timeout")
                            .map(name -> "org.eclipse.microprofile.faulttolerance." + name)
                            .toList(),
                    Optional.of("io/smallrye/faulttolerance/FaultToleranceExtension.class"),
                    "Nothing implements MicroProfile Fault Tolerance, so each call runs once, unguarded and on its caller's thread."));

    private ServerAnnotations() {}

    public static void report(
            List<ScannedModule> modules, Selection selection, ClassLoader loader, Tolerance tolerance) {
        for (Inert inert : INERT) {
            modules.stream()
                    .filter(ScannedModule::isOwn)
                    .flatMap(module -> inert.annotations().stream()
                            .flatMap(name -> module.archive().index().getAnnotations(name).stream()))
                    .filter(use -> selection.includes(ClassPathRules.annotatedClassOf(use.target())))
                    .map(use -> ClassPathRules.annotatedClassOf(use.target()) + ": @"
                            + use.name().withoutPackagePrefix())
                    .sorted()
                    .findFirst()
                    .filter(use ->
                            inert.implementation().map(loader::getResource).isEmpty())
                    .ifPresent(use -> tolerance.warnOnce(
                            use + " has no effect, here or on other classes. " + inert.consequence()));
        }
    }
}
