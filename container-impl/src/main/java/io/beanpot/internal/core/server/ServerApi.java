package io.beanpot.internal.core.server;

import io.beanpot.internal.support.inject.InjectionKey;
import io.beanpot.internal.support.platform.Edition;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * An API whose objects a server injects.
 *
 * @param packages how the names of its classes begin
 * @param newestJar the coordinates of the API itself, for Jakarta EE 11
 * @param isInWebModule whether {@code beanpot-web} implements it
 */
public record ServerApi(String name, List<String> packages, String newestJar, boolean isInWebModule) {

    private static final String MICROPROFILE = "org.eclipse.microprofile.";

    /** Stands for whatever else is bound to a name on a server. */
    public static final ServerApi ADMINISTERED = of("an administrator or another application", "");

    /** The first that has a class is its API. */
    private static final List<ServerApi> ALL = List.of(
            of("Jakarta Faces", "jakarta.faces:jakarta.faces-api:4.1.2", "jakarta.faces."),
            of("OmniFaces", "org.omnifaces:omnifaces:4.6.1", "org.omnifaces.cdi."),
            of("PrimeFaces", "org.primefaces:primefaces:14.0.12:jakarta", "org.primefaces."),
            of("Jakarta Pages", "jakarta.servlet.jsp:jakarta.servlet.jsp-api:4.0.0", "jakarta.servlet.jsp."),
            ofWeb("Jakarta Servlet", "jakarta.servlet:jakarta.servlet-api:6.1.0", "jakarta.servlet."),
            ofWeb("Jakarta REST", "jakarta.ws.rs:jakarta.ws.rs-api:4.0.0", "jakarta.ws.rs."),
            of("Jakarta WebSocket", "jakarta.platform:jakarta.jakartaee-web-api:11.0.0", "jakarta.websocket."),
            of("Jakarta MVC", "jakarta.mvc:jakarta.mvc-api:3.0.0", "jakarta.mvc."),
            of("Jakarta Batch", "jakarta.batch:jakarta.batch-api:2.1.1", "jakarta.batch."),
            ofWeb("Jakarta Mail", "jakarta.mail:jakarta.mail-api:2.1.3", "jakarta.mail."),
            of(
                    "Jakarta Security",
                    "jakarta.security.enterprise:jakarta.security.enterprise-api:4.0.0",
                    "jakarta.security.enterprise."),
            of(
                    "Jakarta XML Web Services",
                    "jakarta.xml.ws:jakarta.xml.ws-api:4.0.2",
                    "jakarta.xml.ws.",
                    "jakarta.jws."),
            of("Jakarta Data", "jakarta.data:jakarta.data-api:1.0.1", "jakarta.data."),
            of("Jakarta Connectors", "jakarta.resource:jakarta.resource-api:2.1.0", "jakarta.resource."),
            ofWeb(
                    "MicroProfile Config",
                    "org.eclipse.microprofile.config:microprofile-config-api:3.1",
                    MICROPROFILE + "config."),
            of("MicroProfile", "org.eclipse.microprofile:microprofile:7.0@pom", MICROPROFILE, "io.opentelemetry.api."));

    /** These make an application's own interface one that the server implements. */
    private static final Set<String> IMPLEMENTED_BY_SERVER =
            Set.of("jakarta.data.repository.Repository", MICROPROFILE + "rest.client.inject.RegisterRestClient");

    private static ServerApi of(String name, String jar, String... packages) {
        return new ServerApi(name, List.of(packages), jar, false);
    }

    private static ServerApi ofWeb(String name, String jar, String... packages) {
        return new ServerApi(name, List.of(packages), jar, true);
    }

    /** The coordinates of a jar that has it, for this edition. */
    public String jar() {
        if (Edition.CURRENT == Edition.EE11) {
            return newestJar;
        }
        boolean ofPlatform = newestJar.matches("jakarta" + "\\.(?!mvc|data).*");
        String anyVersion = newestJar.replaceFirst(":\\d[\\d.]*", ":<your server's version>");
        return ofPlatform
                ? Edition.CURRENT.platformApi()
                : Edition.CURRENT == Edition.JAVAX ? anyVersion.replaceFirst(":jakarta$", "") : anyVersion;
    }

    public static Optional<ServerApi> ofClass(String className) {
        return ALL.stream()
                .filter(api -> api.packages.stream().anyMatch(className::startsWith))
                .findFirst();
    }

    /** The API that would supply what an injection point asks for, by its qualifiers or its type. */
    public static Optional<ServerApi> supplying(InjectionKey wanted) {
        Class<?> type = wanted.rawType();
        return Stream.of(
                        wanted.qualifiers().stream()
                                .map(qualifier -> qualifier.annotationType().getName()),
                        Stream.of(type.getName()),
                        Stream.of(type.getAnnotations())
                                .map(annotation -> annotation.annotationType().getName())
                                .filter(IMPLEMENTED_BY_SERVER::contains))
                .flatMap(names -> names)
                .flatMap(name -> ofClass(name).stream())
                .findFirst();
    }
}
