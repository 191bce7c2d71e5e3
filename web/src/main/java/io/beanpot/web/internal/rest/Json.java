package io.beanpot.web.internal.rest;

import io.beanpot.internal.application.model.ClassIndex;
import io.beanpot.internal.support.lang.ClassFiles;
import io.beanpot.internal.support.platform.Edition;
import io.beanpot.internal.support.problem.Tolerance;
import jakarta.ws.rs.core.Configurable;
import jakarta.ws.rs.ext.ContextResolver;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The library that turns an application's objects into JSON and back. */
public enum Json {
    /** The platform's own. */
    JSON_B,
    /** Jersey's module for Jackson, which the application brings. */
    JERSEY_JACKSON,
    /** Jackson's own provider for REST, which the application brings. */
    JACKSON_PROVIDER,
    /** An application that is written for Jackson, and leaves the provider to its server, as one for WildFly does. */
    JACKSON;

    private static final String CHOICE = "jersey.config.jsonFeature";
    private static final String MAPPER = "com.fasterxml.jackson.databind.ObjectMapper";
    private static final List<String> PROVIDERS = Edition.CURRENT == Edition.JAVAX
            ? List.of("com.fasterxml.jackson.jaxrs.json.JacksonJsonProvider")
            : List.of(
                    "com.fasterxml.jackson.jakarta" + ".rs.json.JacksonJsonProvider",
                    "tools.jackson.jakarta" + ".rs.json.JacksonJsonProvider");

    static Json of(RestClasses classes, Tolerance tolerance) {
        ClassIndex index = classes.index().whole();
        if (ClassFiles.exists("org.glassfish.jersey.jackson.JacksonFeature", classes.loader())) {
            return JERSEY_JACKSON;
        } else if (provider(classes.loader()).isPresent()) {
            return JACKSON_PROVIDER;
        }
        boolean annotated = index.hasAnnotationsOf("com.fasterxml.jackson")
                && !index.hasAnnotationsOf("jakarta.json.bind.annotation");
        if (ClassFiles.exists(MAPPER, classes.loader())) {
            return annotated || suppliesMapper(index, classes.loader()) ? JACKSON : JSON_B;
        } else if (annotated) {
            tolerance.warnOnce(
                    "Jackson's annotations, such as @JsonIgnore, have no effect: jackson-databind is not on"
                            + " the class path, so JSON-B reads and writes the JSON. If your server supplies Jackson, add its jars.");
        }
        return JSON_B;
    }

    void configure(Configurable<?> target) {
        ClassLoader loader = Thread.currentThread().getContextClassLoader();
        if (this != JSON_B) {
            target.property(CHOICE, this == JERSEY_JACKSON ? "JacksonFeature" : name());
            target.register(JsonValues.class);
        }
        if (this != JERSEY_JACKSON) { // That has mappers of its own.
            target.register(MalformedJson.class);
        }
        if (this == JACKSON_PROVIDER) {
            target.register(provider(loader).orElseThrow());
        } else if (this == JACKSON) {
            target.register(JacksonBodies.class);
        }
    }

    /** A test's client has none of the application's providers, and so takes a mapper with every module on the class path. */
    void configureClient(Configurable<?> client) {
        ClassLoader loader = Thread.currentThread().getContextClassLoader();
        (this != JSON_B && ClassFiles.exists(MAPPER, loader) ? JACKSON : this).configure(client);
    }

    private static boolean suppliesMapper(ClassIndex index, ClassLoader loader) {
        return index.subtypesOf(ContextResolver.class.getName())
                .flatMap(name -> ClassFiles.load(name, loader).stream())
                .flatMap(type -> Stream.of(type.getMethods()))
                .anyMatch(method -> method.getName().equals("getContext")
                        && method.getReturnType().getName().equals(MAPPER));
    }

    private static Optional<Class<?>> provider(ClassLoader loader) {
        return PROVIDERS.stream()
                .filter(name -> ClassFiles.exists(name, loader))
                .findFirst()
                .flatMap(name -> ClassFiles.load(name, loader));
    }
}
