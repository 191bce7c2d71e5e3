package io.beanpot.web.internal.rest;

import io.beanpot.internal.application.model.EnterpriseBean;
import io.beanpot.internal.subsystem.SubsystemContext;
import io.beanpot.internal.support.lang.ClassFiles;
import io.beanpot.internal.support.lang.Teardown;
import io.beanpot.internal.support.problem.Causes;
import io.beanpot.internal.support.problem.Problem;
import io.beanpot.internal.support.proxy.Proxies;
import io.beanpot.internal.support.reflect.Members;
import io.beanpot.web.internal.servlet.ServerClasses;
import jakarta.servlet.ServletConfig;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.ws.rs.container.ResourceContext;
import jakarta.ws.rs.core.Application;
import jakarta.ws.rs.core.Configuration;
import jakarta.ws.rs.ext.Providers;
import java.io.IOException;
import java.util.Collections;
import java.util.Enumeration;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.glassfish.hk2.api.MultiException;
import org.glassfish.jersey.process.internal.RequestContext;
import org.glassfish.jersey.process.internal.RequestScope;
import org.glassfish.jersey.server.ResourceConfig;
import org.glassfish.jersey.server.ServerProperties;
import org.glassfish.jersey.server.model.ModelValidationException;
import org.glassfish.jersey.servlet.ServletContainer;
import org.jspecify.annotations.Nullable;

/** One REST application in Jersey. */
final class JerseyRuntime implements AutoCloseable {
    /** What the runtimes of a web module share. */
    record Parts(
            SubsystemContext context,
            RestClasses classes,
            Supplier<Json> json,
            Supplier<ServletContext> servletContext,
            Supplier<String> challenge,
            Executor background) {
        /** The one that a resource or a provider is the class of, or a view of. */
        Optional<EnterpriseBean> sessionBeanOf(Class<?> type) {
            return context.application().beans().stream()
                    .filter(bean ->
                            bean.beanClass() == type || bean.clientTypes().contains(type))
                    .findFirst();
        }
    }

    /** Stands for no application. Jersey asks its component providers about any other class early, which is when they must start. */
    public static final class Scanned extends Application {}

    /** RESTEasy's parameters that add classes to an application. */
    private static final List<String> CLASS_LISTS = List.of("resteasy.providers", "resteasy.resources");

    private final RestMappings.Mapped mapped;
    private final Parts parts;
    private final RestComponents components;
    private volatile @Nullable ServletContainer jersey;
    private volatile @Nullable RequestScope requests;

    JerseyRuntime(RestMappings.Mapped mapped, Parts parts) {
        this.mapped = mapped;
        this.parts = parts;
        this.components = new RestComponents(parts, this::isInRequest);
    }

    static boolean outlastsRequests(Class<?> type) {
        return Set.of(
                        Application.class,
                        Configuration.class,
                        Providers.class,
                        ResourceContext.class,
                        ServletConfig.class)
                .contains(type);
    }

    void start() {
        if (hasStarted()) {
            return;
        }
        try {
            OtherRuntimes.putJerseyFirst();
            OtherRuntimes.warnOfUses(
                    parts.classes().withResourceMethods(),
                    parts.context().core().tolerance());
            ServletContainer container = new ServletContainer(configuration());
            ComponentsBridge.offering(components, () -> container.init(servletConfig()));
            components.noteInstances(container.getApplicationHandler().getConfiguration());
            requests = container.getApplicationHandler().getInjectionManager().getInstance(RequestScope.class);
            jersey = container;
        } catch (ServletException | RuntimeException | LinkageError e) {
            Teardown.run(components::endRun, components);
            throw new Problem(
                    mapped.type().map(Class::getName).orElse("the REST application"),
                    "cannot start: " + explain(e) + OtherRuntimes.adviceOn(e),
                    e);
        }
    }

    boolean hasStarted() {
        return jersey != null;
    }

    void service(HttpServletRequest request, HttpServletResponse response) throws ServletException, IOException {
        Objects.requireNonNull(jersey).service((ServletRequest) request, response);
    }

    /** Also on a thread that resumes a suspended request. */
    boolean isInRequest() {
        RequestScope scope = requests;
        RequestContext current = scope == null ? null : scope.suspendCurrent();
        if (current != null) {
            current.release();
        }
        return current != null;
    }

    Optional<Object> contextObject(Class<?> type) {
        return components.injections().map(injections -> injections.getInstance(type));
    }

    void injectParameters(Object instance) {
        if (Parameters.areIn(instance.getClass()) && isInRequest()) {
            Parameters.inject(instance, components.injections().orElseThrow());
        }
    }

    /** Whether the next run of the application would find nothing of this one in it. */
    boolean isReusable() {
        return components.areRenewable();
    }

    void endRun() {
        components.endRun();
    }

    @Override
    public void close() {
        Teardown.run(components, () -> Optional.ofNullable(jersey).ifPresent(ServletContainer::destroy));
    }

    private ResourceConfig configuration() {
        RestClasses classes = parts.classes();
        boolean namesItsClasses = Stream.of(ServerProperties.PROVIDER_PACKAGES, ServerProperties.PROVIDER_CLASSNAMES)
                .anyMatch(mapped.properties()::containsKey);
        Set<Class<?>> found = namesItsClasses
                ? Set.of()
                : Stream.concat(classes.resources(), classes.providers())
                        .collect(Collectors.toCollection(LinkedHashSet::new));
        ResourceConfig config = ResourceConfig.forApplicationClass(mapped.type().orElse(Scanned.class), found);
        boolean validates = parts.context().application().usesValidation();
        config.property(ServerProperties.WADL_FEATURE_DISABLE, true)
                .property(ServerProperties.BV_FEATURE_DISABLE, !validates)
                .addProperties(new HashMap<>(mapped.properties()));
        parts.json().get().configure(config);
        config.register(new ContainerFeature(parts));
        if (validates) {
            config.register(new ContainerValidation(parts.context().namespaces().client()));
        }
        CLASS_LISTS.stream()
                .flatMap(parameter -> Stream.of(
                        mapped.properties().getOrDefault(parameter, "").split("[,\\s]+")))
                .filter(name -> !name.isEmpty()
                        && !ServerClasses.isOfRest(name)
                        && !classes.index().leavesOut(name))
                .map(name -> ClassFiles.load(name, classes.loader())
                        .orElseThrow(() -> new Problem("web.xml", "there is no class " + name + ".")))
                .forEach(config::register);
        return config;
    }

    /** Its context is always that of the present run. */
    private ServletConfig servletConfig() {
        ServletContext context = Proxies.create(
                ServletContext.class,
                (proxy, method, arguments) ->
                        Members.invoke(method, parts.servletContext().get(), Proxies.arguments(arguments)));
        return new ServletConfig() {
            @Override
            public String getServletName() {
                return mapped.servletName();
            }

            @Override
            public ServletContext getServletContext() {
                return context;
            }

            @Override
            public @Nullable String getInitParameter(String name) {
                return context.getServletRegistration(getServletName()).getInitParameter(name);
            }

            @Override
            public Enumeration<String> getInitParameterNames() {
                return Collections.enumeration(context.getServletRegistration(getServletName())
                        .getInitParameters()
                        .keySet());
            }
        };
    }

    private static String explain(Throwable failure) {
        return failure instanceof ModelValidationException invalid
                ? invalid.getIssues().stream()
                        .filter(issue -> issue.getSeverity() == org.glassfish.jersey.Severity.FATAL)
                        .map(issue -> issue.getMessage())
                        .collect(Collectors.joining(" "))
                : Causes.summary(
                        failure instanceof MultiException wrapper
                                ? wrapper.getErrors().get(0)
                                : failure);
    }
}
