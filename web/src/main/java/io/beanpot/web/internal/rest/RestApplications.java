package io.beanpot.web.internal.rest;

import io.beanpot.internal.application.model.WebModule;
import io.beanpot.internal.component.cdi.Components;
import io.beanpot.internal.core.CoreServices;
import io.beanpot.internal.subsystem.SubsystemContext;
import io.beanpot.internal.support.lang.Lazy;
import io.beanpot.internal.support.lang.Teardown;
import jakarta.servlet.ServletContext;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.tomcat.util.descriptor.web.WebXml;

/** The REST applications of one web module. None of Jersey's classes is loaded before a request needs it. */
public final class RestApplications implements AutoCloseable {
    private final JerseyRuntime.Parts parts;
    private final Lazy<Json> json;
    private final Map<String, RestMappings.Mapped> mapped = new LinkedHashMap<>();
    private final Map<String, JerseyRuntime> runtimes = new ConcurrentHashMap<>();
    private final boolean isWar;

    /** @param challenge what a status 401 asks of the client */
    public RestApplications(
            SubsystemContext context,
            WebModule module,
            Supplier<ServletContext> servletContext,
            Supplier<String> challenge,
            Executor background) {
        RestClasses classes =
                new RestClasses(module.classes(), context.namespaces().root().loader());
        this.json = new Lazy<>(() -> Json.of(classes, context.core().tolerance()));
        this.parts = new JerseyRuntime.Parts(context, classes, json, servletContext, challenge, background);
        this.isWar = module.folder().isPresent();
    }

    /** The resources and providers that CDI may have to make and inject, though they are no beans. */
    public Stream<Class<?>> plainClasses() {
        RestClasses classes = parts.classes();
        return Stream.concat(classes.resources(), classes.providers())
                .filter(type -> !classes.hasJerseyApplication()
                        && Components.isConstructible(type)
                        && parts.sessionBeanOf(type).isEmpty());
    }

    public Json json() {
        return json.get();
    }

    /** Begins to load Jersey in the background, if the module seems to have a use for it. */
    public void preload() {
        if (parts.classes().resources().findAny().isPresent()) {
            preloadBy(JerseyPreloader::loadPlainClient);
        }
    }

    /** The same by making a client that is needed anyway. */
    public void preloadBy(Runnable client) {
        JerseyPreloader.begin(parts.background(), client, json);
    }

    public void addServlets(WebXml xml) {
        CoreServices core = parts.context().core();
        parts.classes().reportUnloadable(core.tolerance(), core.replacements().isUnderTest(), isWar);
        mapped.clear();
        RestMappings.addTo(xml, parts.classes(), isWar, core.tolerance())
                .forEach(application -> mapped.put(application.servletName(), application));
    }

    /** What makes the servlets that {@link #addServlets} has declared. */
    public Map<Class<?>, Supplier<?>> servlets() {
        return Map.of(RestServlet.class, () -> new RestServlet(this::runtime));
    }

    public Optional<String> describe(String servletName) {
        return Optional.ofNullable(mapped.get(servletName))
                .map(application -> "REST"
                        + application.type().map(type -> ", " + type.getName()).orElse(""));
    }

    /** Starts those that an earlier run has not left. */
    public void start() {
        mapped.keySet().forEach(this::runtime);
    }

    /** Ends the application's objects, and any runtime that would keep some for the next run. */
    public void endRun() {
        end(runtime -> !runtime.isReusable());
    }

    private synchronized void end(Predicate<JerseyRuntime> discarded) {
        try (Teardown ends = new Teardown()) {
            Map.copyOf(runtimes).forEach((name, runtime) -> {
                if (discarded.test(runtime)) {
                    ends.then(() -> runtimes.remove(name));
                    ends.add(runtime);
                }
                ends.then(runtime::endRun);
            });
        }
    }

    /** What {@code @Context} stands for on the calling thread. */
    public Optional<Object> current(Class<?> type) {
        if (type.getName().equals("jakarta.ws.rs.sse.Sse")) {
            return Optional.of(JerseyInternals.newSse(parts.background()));
        }
        return runtimes.values().stream()
                .filter(JerseyRuntime::isInRequest)
                .findFirst()
                .or(() -> runtimes.values().stream().findFirst().filter(any -> JerseyRuntime.outlastsRequests(type)))
                .flatMap(runtime -> runtime.contextObject(type));
    }

    /** Fills the members for a request's parameters, if the calling thread has made the object for a REST request. */
    public void injectParameters(Object instance) {
        runtimes.values().forEach(runtime -> runtime.injectParameters(instance));
    }

    @Override
    public void close() {
        end(runtime -> true);
    }

    private JerseyRuntime runtime(String servletName) {
        JerseyRuntime known = runtimes.get(servletName);
        return known != null && known.hasStarted() ? known : startRuntime(servletName);
    }

    /** It is listed while it starts, as the application's features may use {@code @Context} then. */
    private synchronized JerseyRuntime startRuntime(String servletName) {
        JerseyRuntime runtime = runtimes.computeIfAbsent(
                servletName, name -> new JerseyRuntime(Objects.requireNonNull(mapped.get(name)), parts));
        try {
            runtime.start();
            return runtime;
        } catch (RuntimeException e) {
            runtimes.remove(servletName);
            throw e;
        }
    }
}
