package io.beanpot.web.internal.rest;

import io.beanpot.internal.application.model.ClassIndex;
import io.beanpot.internal.support.lang.ClassFiles;
import io.beanpot.internal.support.problem.Problem;
import io.beanpot.internal.support.problem.Tolerance;
import io.beanpot.web.internal.servlet.ServerClasses;
import jakarta.ws.rs.core.Application;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds a web module's REST classes: Jakarta REST 4.0, 2.3.2. The APIs are known by name, so that none is loaded early. */
record RestClasses(ClassIndex index, ClassLoader loader) {
    private static final String API = "jakarta.ws.rs.";
    private static final String JERSEY_APPLICATION = "org.glassfish.jersey.server.ResourceConfig";
    /** Interfaces with these describe another service. */
    private static final String REST_CLIENT = "org.eclipse.microprofile.rest.client.inject.RegisterRestClient";

    /** A narrowed deployment that has none of its own takes the application's, as they only say where resources are. */
    List<Class<?>> applications() {
        List<Class<?>> deployed = applicationsIn(index);
        return deployed.isEmpty() ? applicationsIn(index.whole()) : deployed;
    }

    /** Such an application may have bindings of its own for {@code @Inject}. */
    boolean hasJerseyApplication() {
        return index.whole().subtypesOf(JERSEY_APPLICATION).findAny().isPresent();
    }

    /** The root resources. As on servers, a class may have its path from an interface. */
    Stream<Class<?>> resources() {
        Set<String> clients = index.whole().annotatedWith(REST_CLIENT).collect(Collectors.toSet());
        Stream<String> implementations = index.whole()
                .annotatedWith(API + "Path")
                .filter(name -> !clients.contains(name)
                        && isOwn(name)
                        && ClassFiles.load(name, loader)
                                .filter(Class::isInterface)
                                .isPresent())
                .flatMap(index::subtypesOf);
        return concrete(Stream.concat(index.annotatedWith(API + "Path"), implementations));
    }

    Stream<Class<?>> providers() {
        return concrete(index.annotatedWith(API + "ext.Provider"));
    }

    /** The classes that a locator or a {@code ResourceContext} may be asked for. */
    Stream<Class<?>> withResourceMethods() {
        Stream<String> declaring = Stream.of("Path", "GET", "POST", "PUT", "DELETE", "PATCH", "HEAD", "OPTIONS")
                .flatMap(name -> index.withMembersAnnotated(API + name))
                .distinct();
        return concrete(declaring.flatMap(name -> Stream.concat(Stream.of(name), index.subtypesOf(name))));
    }

    /**
     * Reports the resources and providers that need an absent class. A provider may be what guards the resources, so one of
     * the application's own is a problem for real clients. Only a WAR shows which of its jars are libraries.
     */
    void reportUnloadable(Tolerance tolerance, boolean underTest, boolean isWar) {
        for (String annotation : List.of("ext.Provider", "Path")) {
            for (String name : index.annotatedWith(API + annotation)
                    .filter(RestClasses::isOwn)
                    .toList()) {
                try {
                    Class.forName(name, false, loader);
                } catch (ClassNotFoundException | LinkageError e) {
                    boolean inLibrary = isWar
                            && String.valueOf(loader.getResource(ClassFiles.pathOf(name)))
                                    .startsWith("jar:");
                    if (!underTest && !inLibrary && !annotation.equals("Path")) {
                        throw new Problem(
                                name, "this provider cannot be loaded: " + e + ". Add the library that it needs.", e);
                    }
                    tolerance.warnOnce(name + ": REST runs without this class, which cannot be loaded: " + e);
                }
            }
        }
    }

    /** Whether a class is the application's or its libraries', and not of a REST runtime or a JSON library. */
    boolean has(Class<?> type) {
        return isOwn(type.getName()) && (index.whole().contains(type.getName()) || index.leavesOut(type.getName()));
    }

    private static boolean isOwn(String className) {
        return !ServerClasses.isOfRest(className) && !className.matches("(com\\.fasterxml|tools)\\.jackson\\..*");
    }

    private List<Class<?>> applicationsIn(ClassIndex classes) {
        return concrete(Stream.of(
                                classes.subtypesOf(API + "core.Application"),
                                classes.subtypesOf(JERSEY_APPLICATION),
                                classes.annotatedWith(API + "ApplicationPath"))
                        .flatMap(names -> names))
                .filter(Application.class::isAssignableFrom)
                .toList();
    }

    /** Without those that {@link #reportUnloadable} reports. */
    private Stream<Class<?>> concrete(Stream<String> names) {
        return names.distinct()
                .filter(RestClasses::isOwn)
                .<Class<?>>flatMap(name -> ClassFiles.load(name, loader).stream())
                .filter(type -> !Modifier.isAbstract(type.getModifiers()) && !type.isAnonymousClass());
    }
}
