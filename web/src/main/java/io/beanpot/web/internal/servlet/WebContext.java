package io.beanpot.web.internal.servlet;

import io.beanpot.ContainerException;
import io.beanpot.DeploymentException;
import io.beanpot.internal.application.model.WebModule;
import io.beanpot.internal.component.cdi.Components;
import io.beanpot.internal.core.naming.Namespace;
import io.beanpot.internal.core.time.Scheduler;
import io.beanpot.internal.support.file.PropertiesFile;
import io.beanpot.internal.support.file.SourceFile;
import io.beanpot.internal.support.file.TemporaryFolder;
import io.beanpot.internal.support.lang.Lazy;
import io.beanpot.internal.support.lang.Teardown;
import io.beanpot.internal.support.problem.Causes;
import io.beanpot.internal.support.problem.Problem;
import io.beanpot.web.internal.http.Exchanges;
import io.beanpot.web.internal.http.HttpScopes;
import jakarta.annotation.security.RunAs;
import jakarta.servlet.MultipartConfigElement;
import jakarta.servlet.ServletContainerInitializer;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletSecurityElement;
import jakarta.servlet.annotation.MultipartConfig;
import jakarta.servlet.annotation.ServletSecurity;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.catalina.Container;
import org.apache.catalina.WebResourceRoot;
import org.apache.catalina.Wrapper;
import org.apache.catalina.core.ApplicationContext;
import org.apache.catalina.core.ApplicationServletRegistration;
import org.apache.catalina.core.StandardContext;
import org.apache.catalina.servlets.DefaultServlet;
import org.apache.catalina.webresources.StandardRoot;
import org.apache.juli.logging.Log;
import org.jspecify.annotations.Nullable;

/** A web module's servlet context, for one run of the application. */
public final class WebContext extends StandardContext implements Exchanges.Named {
    /** Tomcat would copy these thousand entries into each context. */
    private static final Lazy<Map<String, String>> MIME_TYPES =
            new Lazy<>(() -> PropertiesFile.parse(SourceFile.read(Objects.requireNonNull(
                    StandardContext.class.getResource("/org/apache/catalina/startup/MimeTypeMappings.properties")))));

    /**
     * What a module's contexts are made of.
     *
     * @param own makes the container's own servlets
     */
    public record Parts(
            WebModel model,
            WebSecurity security,
            Namespace namespace,
            Components components,
            HttpScopes scopes,
            Scheduler clock,
            Map<Class<?>, Supplier<?>> own) {}

    private final Parts parts;
    private final ClockedSessions sessions;
    private final ComponentInstances instances;
    private final List<Throwable> failuresToStart = new ArrayList<>();
    private final TemporaryFolder workFolder = new TemporaryFolder();
    private volatile boolean starting;

    public WebContext(Parts parts) {
        Map<Class<?>, Supplier<?>> own = new HashMap<>(parts.own());
        own.putAll(Map.of(
                HttpScopes.class,
                parts::scopes,
                NotServed.class,
                NotServed::new,
                DefaultServlet.class,
                () -> new StaticFiles(Pages.of(parts.model().declarations()))));
        this.parts = parts;
        this.sessions = new ClockedSessions(parts.clock(), parts.namespace());
        this.instances = new ComponentInstances(parts.model(), parts.components(), own);
    }

    /**
     * Starts it in a host, or throws the cause.
     *
     * @param initialized is told of the context before any listener is
     */
    public void startIn(Container host, Consumer<ServletContext> initialized) {
        WebModule module = parts.model().declarations().module();
        setName(module.contextPath());
        setPath(module.contextPath());
        module.folder().ifPresent(folder -> setDocBase(folder.toString()));
        setUseNaming(false);
        setWorkDir(workFolder.get().toString());
        setFailCtxIfServletStartFails(true);
        setLoader(new ApplicationLoader(parts.namespace().loader()));
        setResources(newResources());
        setInstanceManager(instances);
        setManager(sessions);
        setRealm(parts.security().newRealm());
        addServletContainerInitializer((none, servletContext) -> initialized.accept(servletContext), null);
        addLifecycleListener(event -> {
            if (event.getType().equals(CONFIGURE_START_EVENT)) {
                configure();
            }
        });
        starting = true;
        try {
            host.addChild(this);
        } catch (IllegalStateException e) {
            failuresToStart.add(e);
        } finally {
            starting = false;
        }
        Optional<Throwable> cause = getState().isAvailable()
                ? Optional.empty()
                : failuresToStart.stream().findFirst();
        failuresToStart.stream()
                .skip(cause.stream().count())
                .filter(ContainerException.class::isInstance)
                .forEach(logged -> getLogger().error(logged.getMessage(), logged.getCause()));
        if (!getState().isAvailable()) {
            stopIn(host);
            throw problemOf(cause.orElseGet(() -> new ContainerException("it did not start, as the log says.")));
        }
    }

    public void stopIn(Container host) {
        Teardown.run(() -> host.removeChild(this), workFolder);
    }

    /** {@code ServletContext.log} has the same logger, and what an application logs there is no cause. */
    private static boolean isFromApplication(Throwable logged) {
        return Stream.of(logged.getStackTrace())
                .anyMatch(frame -> frame.getClassName().equals(ApplicationContext.class.getName())
                        && frame.getMethodName().equals("log"));
    }

    public void endSessions() {
        sessions.endAll();
    }

    @Override
    public Namespace namespace() {
        return parts.namespace();
    }

    @Override
    public Log getLogger() {
        return starting
                ? Logs.watching(
                        super.getLogger(),
                        failure -> starting && !isFromApplication(failure) && failuresToStart.add(failure))
                : super.getLogger();
    }

    @Override
    public @Nullable String findMimeMapping(String extension) {
        String own = super.findMimeMapping(extension);
        return own != null ? own : MIME_TYPES.get().get(extension.toLowerCase(Locale.ROOT));
    }

    private WebResourceRoot newResources() {
        StandardRoot root = new StandardRoot(this) {
            /** That is for the whole JVM, and only for WARs that are not unpacked. */
            @Override
            protected void registerURLStreamHandlerFactory() {}

            /** The application's class loader has them. */
            @Override
            protected void processWebInfLib() {}
        };
        root.setCachingAllowed(false);
        return root;
    }

    private void configure() {
        addApplicationListener(HttpScopes.class.getName());
        addApplicationLifecycleListener(parts.scopes().lastListener());
        parts.model().configure(this);
        Stream.of(findChildren())
                .map(Wrapper.class::cast)
                .filter(servlet -> servlet.getServletClass() != null)
                .forEach(this::readAnnotations);
        parts.security().configure(this);
        parts.model()
                .resourceRoots()
                .forEach(root -> getResources()
                        .createWebResourceSet(
                                WebResourceRoot.ResourceSetType.RESOURCE_JAR, "/", root, null, "/META-INF/resources"));
        parts.model()
                .initializers()
                .forEach((type, handled) -> addServletContainerInitializer(
                        (ServletContainerInitializer) instances.newInstance(type),
                        handled.isEmpty() ? null : new HashSet<>(handled)));
        setConfigured(true);
    }

    /** Tomcat's own reader of these would also bind the servlet's references. */
    private void readAnnotations(Wrapper servlet) {
        Class<?> type = parts.model().load(servlet.getServletClass());
        if (parts.model().declarations().isMetadataComplete()) {
            return;
        }
        Optional.ofNullable(type.getAnnotation(ServletSecurity.class))
                .ifPresent(security -> addServletSecurity(
                        new ApplicationServletRegistration(servlet, this), new ServletSecurityElement(security)));
        Optional.ofNullable(type.getAnnotation(RunAs.class))
                .filter(any -> servlet.getRunAs() == null)
                .ifPresent(runAs -> servlet.setRunAs(runAs.value()));
        Optional.ofNullable(type.getAnnotation(MultipartConfig.class))
                .filter(any -> servlet.getMultipartConfigElement() == null)
                .ifPresent(multipart -> servlet.setMultipartConfigElement(new MultipartConfigElement(multipart)));
    }

    private RuntimeException problemOf(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof Problem || cause instanceof DeploymentException) {
                return (RuntimeException) cause;
            }
        }
        Throwable root = Causes.root(failure);
        return new Problem(
                parts.model().place(),
                failure instanceof ContainerException logged && logged.getCause() != null
                        ? logged.getMessage() + ": " + root
                        : String.valueOf(
                                root instanceof IllegalArgumentException || root instanceof ContainerException
                                        ? root.getMessage()
                                        : root),
                failure);
    }
}
