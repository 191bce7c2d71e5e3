package io.beanpot.web.internal.rest;

import io.beanpot.internal.support.platform.Edition;
import io.beanpot.internal.support.problem.Causes;
import io.beanpot.internal.support.problem.Problems;
import io.beanpot.internal.support.problem.Tolerance;
import jakarta.ws.rs.ext.RuntimeDelegate;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.glassfish.jersey.server.internal.RuntimeDelegateImpl;

/** Copes with the REST runtime that a project has on its class path for its server's sake. */
final class OtherRuntimes {
    private static final Pattern OF_OTHERS =
            Pattern.compile("(org\\.(jboss\\.resteasy|apache\\.(cxf|wink))|com\\.sun\\.jersey)\\..*");

    private OtherRuntimes() {}

    /** The API takes the first runtime that it finds, and Jersey misreads another's responses. Their clients work with Jersey's. */
    static void putJerseyFirst() {
        if (!(RuntimeDelegate.getInstance() instanceof RuntimeDelegateImpl)) {
            RuntimeDelegate.setInstance(new RuntimeDelegateImpl());
        }
    }

    /** Warns of the first resource method that has another runtime's annotation or type. */
    static void warnOfUses(Stream<Class<?>> resources, Tolerance tolerance) {
        resources
                .flatMap(type -> Stream.of(type.getMethods()))
                .flatMap(method -> typesIn(method)
                        .map(Class::getName)
                        .filter(OF_OTHERS.asMatchPredicate())
                        .map(name -> Problems.placeOf(method) + ": " + name))
                .sorted()
                .findFirst()
                .ifPresent(use -> tolerance.warnOnce(use
                        + " has no effect, here or elsewhere, as Jersey serves the resources. Use the standard API."));
    }

    /** What to say of a failure that comes of Jersey's jars in several versions; nothing for any other. */
    static String adviceOn(Throwable failure) {
        String version = switch (Edition.CURRENT) {
            case JAVAX -> "2.47";
            case EE10 -> "3.1.10";
            case EE11 -> "4.0.2";
        };
        boolean ofLinkage = Causes.of(failure).stream()
                .anyMatch(cause -> cause instanceof NoClassDefFoundError
                        ? String.valueOf(cause.getMessage()).contains("glassfish")
                        : cause instanceof LinkageError);
        return ofLinkage
                ? " If the project has jars of Jersey itself, give them all the version " + version
                        + ", as with org.glassfish.jersey:jersey-bom."
                : "";
    }

    private static Stream<Class<?>> typesIn(Method method) {
        Stream<Annotation> annotations = Stream.concat(
                Stream.of(method.getAnnotations()),
                Stream.of(method.getParameterAnnotations()).flatMap(Stream::of));
        return Stream.concat(annotations.map(Annotation::annotationType), Stream.of(method.getParameterTypes()));
    }
}
