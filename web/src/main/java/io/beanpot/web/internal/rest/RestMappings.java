package io.beanpot.web.internal.rest;

import io.beanpot.internal.support.lang.ClassFiles;
import io.beanpot.internal.support.problem.Problem;
import io.beanpot.internal.support.problem.Tolerance;
import io.beanpot.web.internal.servlet.ServerClasses;
import jakarta.ws.rs.ApplicationPath;
import jakarta.ws.rs.core.Application;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.tomcat.util.descriptor.web.FilterDef;
import org.apache.tomcat.util.descriptor.web.ServletDef;
import org.apache.tomcat.util.descriptor.web.WebXml;
import org.glassfish.jersey.uri.UriComponent;

/** Gives each REST application a servlet, as its {@code @ApplicationPath} or the {@code web.xml} says: Jakarta REST 4.0, 2.3.2. */
final class RestMappings {
    /**
     * An application under one servlet's name.
     *
     * @param type empty where the module's resources and providers are all there is
     * @param properties the parameters of the context and of the servlet
     */
    record Mapped(String servletName, Optional<Class<? extends Application>> type, Map<String, String> properties) {}

    private static final Pattern DEFAULT_NAME = Pattern.compile("(jakarta|javax)\\.ws\\.rs\\.core\\.Application");
    private static final Pattern PARAMETER = Pattern.compile("(jakarta|javax)\\.ws\\.rs\\.Application");

    private final RestClasses classes;
    private final WebXml xml;
    private final Tolerance tolerance;
    private final List<Mapped> mapped = new ArrayList<>();

    private RestMappings(RestClasses classes, WebXml xml, Tolerance tolerance) {
        this.classes = classes;
        this.xml = xml;
        this.tolerance = tolerance;
    }

    /** @param isWar whether the module has static files, which resources at its root would hide */
    static List<Mapped> addTo(WebXml xml, RestClasses classes, boolean isWar, Tolerance tolerance) {
        RestMappings mappings = new RestMappings(classes, xml, tolerance);

        mappings.turnFiltersIntoServlets();
        // WildFly needs no <servlet> for a mapping that has an application's name.
        List.copyOf(xml.getServletMappings().values()).stream()
                .filter(name -> DEFAULT_NAME.matcher(name).matches()
                        || mappings.applicationNamed(name).isPresent())
                .forEach(mappings::servlet);
        List.copyOf(xml.getServlets().values()).forEach(servlet -> mappings.addDeclared(servlet));
        classes.applications().stream()
                .filter(type -> type.isAnnotationPresent(ApplicationPath.class))
                .forEach(mappings::addAnnotated);
        if (mappings.mapped.isEmpty()) {
            classes.resources().findFirst().ifPresent(resource -> mappings.addUnmapped(resource, isWar));
        }
        return mappings.mapped;
    }

    /** Jersey and RESTEasy can also be declared as filters. */
    private void turnFiltersIntoServlets() {
        for (FilterDef filter : xml.getFilters().values()) {
            if (ServerClasses.isOfRest(String.valueOf(filter.getFilterClass()))) {
                ServletDef servlet = servlet(filter.getFilterName());
                servlet.setServletClass(filter.getFilterClass());
                filter.getParameterMap().forEach(servlet::addInitParameter);
                servlet.addInitParameter(RestServlet.FILES_FIRST, "true");
                xml.getFilterMappings().stream()
                        .filter(mapping -> mapping.getFilterName().equals(filter.getFilterName()))
                        .flatMap(mapping -> Stream.of(mapping.getURLPatterns()))
                        .forEach(pattern -> xml.getServletMappings().putIfAbsent(pattern, servlet.getServletName()));
            }
        }
    }

    private void addDeclared(ServletDef servlet) {
        String name = servlet.getServletName();
        Optional<String> className = Optional.ofNullable(servlet.getServletClass());
        Optional<Class<? extends Application>> named =
                applicationNamed(name).or(() -> className.flatMap(this::applicationNamed));
        boolean ofRest = className
                .map(given ->
                        ServerClasses.isOfRest(given) || applicationNamed(given).isPresent())
                .orElseGet(() -> DEFAULT_NAME.matcher(name).matches()
                        || named.isPresent()
                        || parameterOf(servlet.getParameterMap()).isPresent());
        if (ofRest) {
            add(
                    servlet,
                    parameterOf(servlet.getParameterMap())
                            .or(() -> named)
                            .or(() -> parameterOf(xml.getContextParams())));
        }
    }

    /** A mapping in the descriptor comes before the annotation. */
    private void addAnnotated(Class<?> type) {
        Optional<Mapped> declared = mapped.stream()
                .filter(other -> other.type().equals(Optional.of(type)))
                .findFirst();
        ServletDef servlet = servlet(declared.map(Mapped::servletName).orElse(type.getName()));
        if (declared.isEmpty()) {
            add(servlet, Optional.of(type.asSubclass(Application.class)));
        }
        if (!xml.getServletMappings().containsValue(servlet.getServletName())) {
            String path = UriComponent.decode(
                    type.getAnnotation(ApplicationPath.class).value(), UriComponent.Type.PATH);
            map(("/" + path.replaceFirst("\\*$", "") + "/*").replaceAll("/+", "/"), servlet, type);
        }
    }

    private void addUnmapped(Class<?> resource, boolean isWar) {
        String rule =
                "no application has this resource, so a server does not serve it. Add a subclass of Application with @ApplicationPath.";
        if (isWar) {
            tolerance.warnOnce(resource.getName() + ": " + rule);
            return;
        }
        tolerance.tolerate(resource.getName(), rule, "Beanpot serves it at the root.");
        ServletDef servlet = servlet(Application.class.getName());
        add(servlet, Optional.empty());
        map("/*", servlet, resource);
    }

    /** An application's annotation gives way to a servlet that the descriptor has put there for REST. */
    private void map(String pattern, ServletDef servlet, Class<?> place) {
        String other = xml.getServletMappings().putIfAbsent(pattern, servlet.getServletName());
        if (other != null
                && mapped.stream()
                        .anyMatch(rest ->
                                rest.servletName().equals(other) && rest.type().isEmpty())) {
            mapped.removeIf(rest -> rest.servletName().equals(servlet.getServletName()));
            xml.getServlets().remove(servlet.getServletName());
        } else if (other != null) {
            throw new Problem(
                    place.getName(),
                    "its path " + pattern + " is that of " + other + " too. Give each a path of its own.");
        }
    }

    private void add(ServletDef servlet, Optional<Class<? extends Application>> type) {
        Map<String, String> properties = new HashMap<>(xml.getContextParams());
        properties.putAll(servlet.getParameterMap());
        servlet.setServletClass(RestServlet.class.getName());
        servlet.setAsyncSupported("true");
        mapped.add(new Mapped(servlet.getServletName(), type, properties));
    }

    private ServletDef servlet(String name) {
        return xml.getServlets().computeIfAbsent(name, any -> {
            ServletDef servlet = new ServletDef();
            servlet.setServletName(name);
            return servlet;
        });
    }

    private Optional<Class<? extends Application>> parameterOf(Map<String, String> parameters) {
        return parameters.entrySet().stream()
                .filter(parameter -> PARAMETER.matcher(parameter.getKey()).matches())
                .findFirst()
                .map(parameter -> applicationNamed(parameter.getValue())
                        .orElseThrow(() -> new Problem(
                                "the parameter " + parameter.getKey() + " of web.xml",
                                parameter.getValue() + " is no subclass of Application on the class path.")));
    }

    private Optional<Class<? extends Application>> applicationNamed(String name) {
        return Optional.of(name)
                .filter(any ->
                        !DEFAULT_NAME.matcher(name).matches() && !ServerClasses.isOfRest(name) && name.contains("."))
                .flatMap(any -> ClassFiles.load(name, classes.loader()))
                .filter(Application.class::isAssignableFrom)
                .map(type -> type.asSubclass(Application.class));
    }
}
