package io.beanpot.web.internal;

import io.beanpot.internal.application.model.WebModule;
import io.beanpot.internal.application.validate.ApiVersions;
import io.beanpot.internal.component.environment.Namespaces;
import io.beanpot.internal.core.CoreServices;
import io.beanpot.internal.core.naming.Namespace;
import io.beanpot.internal.core.security.Callers;
import io.beanpot.internal.security.Caller;
import io.beanpot.internal.subsystem.SubsystemContext;
import io.beanpot.internal.support.lang.Lazy;
import io.beanpot.internal.support.lang.Tasks;
import io.beanpot.internal.support.lang.Teardown;
import io.beanpot.internal.support.problem.Problems;
import io.beanpot.web.internal.http.HttpScopes;
import io.beanpot.web.internal.rest.RestApplications;
import io.beanpot.web.internal.servlet.WebContext;
import io.beanpot.web.internal.servlet.WebDeclarations;
import io.beanpot.web.internal.servlet.WebModel;
import io.beanpot.web.internal.servlet.WebSecurity;
import jakarta.enterprise.context.BeforeDestroyed;
import jakarta.enterprise.context.Destroyed;
import jakarta.enterprise.context.Initialized;
import jakarta.enterprise.inject.spi.ObserverMethod;
import jakarta.servlet.ServletContext;
import java.lang.annotation.Annotation;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.catalina.Container;
import org.apache.tomcat.util.descriptor.web.WebXml;
import org.jspecify.annotations.Nullable;

/** One web module. What is read of it lasts for the container's life, and its servlet context for one run of the application. */
final class WebApplication {
    private final SubsystemContext context;
    private final WebDeclarations declarations;
    private final Supplier<Container> host;
    private final Namespace namespace;
    private final RestApplications rest;
    private final Lazy<WebContext.Parts> parts;
    /** From the beginning of its start, so that its listeners' beans can use it, until all of the application has stopped. */
    private volatile @Nullable ServletContext servletContext;

    private volatile @Nullable WebContext running;

    WebApplication(
            SubsystemContext context,
            WebModule module,
            Supplier<Container> host,
            Supplier<HttpScopes> scopes,
            Executor background) {
        Namespaces namespaces = context.namespaces();
        this.context = context;
        this.host = host;
        this.namespace = module.location()
                .map(location -> namespaces.ofModule(location).newClientInModule(namespaces.client()))
                .orElse(namespaces.client());
        this.declarations = new WebDeclarations(
                module, namespace.loader(), context.application().webModules().size() == 1);
        this.rest = new RestApplications(context, module, this::servletContext, this::challenge, background);
        this.parts = new Lazy<>(() -> read(scopes.get()));
    }

    WebDeclarations declarations() {
        return declarations;
    }

    Namespace namespace() {
        return namespace;
    }

    RestApplications rest() {
        return rest;
    }

    boolean actsAtTheStart() {
        return !observers().isEmpty() || declarations.actsAtTheStart();
    }

    /** Starts the context if need be. */
    ServletContext servletContext() {
        ServletContext known = servletContext;
        return known != null ? known : start().getServletContext();
    }

    synchronized WebContext start() {
        WebContext started = running;
        if (started == null) {
            WebContext next = new WebContext(parts.get());
            try {
                within(() -> next.startIn(host.get(), initialized -> {
                    servletContext = initialized;
                    tellObservers(initialized, Initialized.Literal.APPLICATION);
                }));
            } catch (RuntimeException e) {
                servletContext = null;
                throw e;
            }
            running = next;
            return next;
        }
        return started;
    }

    /** Starts all that requests need, and finds what would keep it from being served as on a server. */
    void prepareForRequests(Problems problems) {
        if (parts.ifMade().isEmpty()) {
            rest.preload();
        }
        parts.get().security().check(start(), problems);
        problems.throwIfAny();
        within(rest::start);
    }

    void endSessions() {
        Optional.ofNullable(running).ifPresent(started -> namespace.run(started::endSessions));
    }

    synchronized void stop() {
        WebContext started = running;
        running = null;
        if (started != null) {
            ServletContext ending = started.getServletContext();
            namespace.run(() -> Teardown.run(
                    started::endSessions,
                    () -> within(rest::endRun),
                    () -> within(() -> tellObservers(ending, BeforeDestroyed.Literal.APPLICATION)),
                    () -> within(() -> tellObservers(ending, Destroyed.Literal.APPLICATION)),
                    () -> within(() -> started.stopIn(host.get()))));
        }
    }

    /** The next use of the servlet context belongs to the next run. */
    void forgetContext() {
        servletContext = null;
    }

    /** A line for each address, with what serves it. */
    Stream<String> describe() {
        WebXml xml = parts.get().model().xml();
        return new TreeMap<>(xml.getServletMappings())
                .entrySet().stream()
                        .flatMap(mapping -> Stream.ofNullable(xml.getServlets().get(mapping.getValue()))
                                .flatMap(servlet -> rest
                                        .describe(servlet.getServletName())
                                        .or(() -> Optional.ofNullable(servlet.getServletClass())
                                                .filter(declarations.module().classes()::contains))
                                        .stream())
                                .map(what -> declarations.module().contextPath()
                                        + mapping.getKey().replaceFirst("^\\*", "/*") + ": " + what));
    }

    private WebContext.Parts read(HttpScopes scopes) {
        ApiVersions.requireThoseOfWeb();
        CoreServices core = context.core();
        boolean underTest = core.replacements().isUnderTest();
        WebModel model = new WebModel(declarations, core.tolerance(), underTest, rest::addServlets);
        WebSecurity security = new WebSecurity(model, core.monitor().tracer(), underTest);
        return new WebContext.Parts(
                model,
                security,
                namespace,
                context.cdi().get().components(),
                scopes,
                core.scheduler(),
                rest.servlets());
    }

    private String challenge() {
        return parts.get().security().challenge();
    }

    /** Whoever has caused the start or the stop, the application's code runs as it would on a thread of a server. */
    private void within(Runnable work) {
        CoreServices core = context.core();
        namespace.run(() -> core.transactions()
                .outside(() -> core.callers()
                        .with(
                                new Callers.Identity(Caller.ANONYMOUS),
                                () -> context.requests().get().within(Tasks.of(work::run)))));
    }

    private List<ObserverMethod<?>> observers() {
        return context.cdi().get().observersOf("jakarta.servlet.ServletContext");
    }

    /** Only those of a {@code ServletContext}: the others hear of the application's start and end from the container. */
    private void tellObservers(ServletContext subject, Annotation event) {
        List<ObserverMethod<?>> observers = observers();
        if (!observers.isEmpty()) {
            context.cdi().get().beanManager().resolveObserverMethods(subject, event).stream()
                    .filter(observers::contains)
                    .forEach(observer -> observer.notify(subject));
        }
    }
}
