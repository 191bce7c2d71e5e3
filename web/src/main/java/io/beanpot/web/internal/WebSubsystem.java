package io.beanpot.web.internal;

import io.beanpot.DeploymentException;
import io.beanpot.internal.application.validate.ApiVersions;
import io.beanpot.internal.core.CoreServices;
import io.beanpot.internal.core.config.Setting;
import io.beanpot.internal.core.warmup.ClassList;
import io.beanpot.internal.core.warmup.ClassPreloader;
import io.beanpot.internal.core.warmup.JitPause;
import io.beanpot.internal.core.work.WorkerPool;
import io.beanpot.internal.subsystem.HttpService;
import io.beanpot.internal.subsystem.Inventory;
import io.beanpot.internal.subsystem.Subsystem;
import io.beanpot.internal.subsystem.SubsystemContext;
import io.beanpot.internal.support.lang.Lazy;
import io.beanpot.internal.support.lang.Teardown;
import io.beanpot.internal.support.problem.Problem;
import io.beanpot.internal.support.problem.Problems;
import io.beanpot.web.internal.http.Exchanges;
import io.beanpot.web.internal.http.HttpScopes;
import io.beanpot.web.internal.http.HttpServer;
import io.beanpot.web.internal.http.Refusal;
import io.beanpot.web.internal.http.SuspendedRequests;
import io.beanpot.web.internal.rest.TestTargets;
import jakarta.ws.rs.client.WebTarget;
import java.net.URI;
import java.net.URISyntaxException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.stream.Stream;

/**
 * Serves the application over HTTP. The port opens on first use and then outlasts resets. The servlet contexts start with a run's
 * first request, or with the application if they have something to do at its start.
 */
public final class WebSubsystem implements HttpService {
    /** A launcher without a port serves nothing, and so calls no listener either. */
    public static final class Factory implements Subsystem.Factory {
        @Override
        public Optional<Subsystem> create(SubsystemContext context) {
            boolean wanted = context.resettable()
                    || context.core().configuration().get(Setting.WEB_PORT).isPresent();
            return wanted ? Optional.of(new WebSubsystem(context)) : Optional.empty();
        }
    }

    /** How long the server's threads get to end the requests that have been cut off. */
    private static final Duration PATIENCE = Duration.ofSeconds(2);

    private final SubsystemContext context;
    private final CoreServices core;
    private final WorkerPool threads;
    private final List<WebApplication> applications;
    private final SuspendedRequests suspended = new SuspendedRequests();
    private final Lazy<HttpScopes> scopes;
    private final Lazy<Exchanges> exchanges;
    private final Lazy<HttpServer> server;
    private final Lazy<URI> root = new Lazy<>(this::listen);
    private final Lazy<List<WebApplication>> actingAtTheStart;
    /** How the present run's web applications have started: well, or with a failure that is not tried again. */
    private final Lazy<Optional<DeploymentException>> prepared = new Lazy<>(this::prepare);

    private final Lazy<TestTargets> targets;
    private volatile boolean running;

    private WebSubsystem(SubsystemContext context) {
        this.context = context;
        this.core = context.core();
        this.threads = core.pools().newPool("http");
        this.scopes = new Lazy<>(() -> new HttpScopes(context.cdi().get().beanManager()));
        this.exchanges = new Lazy<>(() -> new Exchanges(core, scopes.get(), suspended));
        this.server = new Lazy<>(() -> {
            ClassPreloader.request(ClassList.WEB);
            return new HttpServer(core.configuration(), exchanges.get());
        });
        Executor background = task -> threads.execute("a task of the REST runtime", task);
        this.applications = context.application().webModules().stream()
                .map(module ->
                        new WebApplication(context, module, () -> server.get().host(), scopes, background))
                .toList();
        this.actingAtTheStart = new Lazy<>(() ->
                applications.stream().filter(WebApplication::actsAtTheStart).toList());
        this.targets =
                new Lazy<>(() -> new TestTargets(applications.get(0).rest().json()));
        new WebObjects(applications).offer(context);
        if (context.resettable()) {
            context.cdiBeans()
                    .add(
                            WebTarget.class,
                            () -> TestTargets.deferred(
                                    () -> context.namespaces().client().enter(this::newTarget)));
        }
        core.pools().onInterrupt(suspended::cutOff);
        if (core.configuration().get(Setting.WEB_PORT).isPresent()) { // Real clients get their answers before it stops.
            core.tracker().addProbe(() -> running ? List.of() : suspended.awaitingAnAnswer());
        }
    }

    @Override
    public URI baseUri() {
        if (running) {
            requirePrepared();
        }
        return applications.size() == 1
                ? root.get()
                        .resolve(encoded(
                                applications.get(0).declarations().module().contextPath() + "/"))
                : root.get();
    }

    @Override
    public void deploy(DeployPhase phase, Problems problems) {
        if (phase == DeployPhase.DEFINE) {
            problems.checkEach(
                    applications,
                    application -> Stream.concat(
                                    application.declarations().componentClasses(),
                                    application.rest().plainClasses())
                            .forEach(context.cdiBeans().components()::add));
        } else if (phase == DeployPhase.READY) {
            // Added now, it closes after the application has stopped, and while the threads are still there.
            context.teardown().then(this::close);
        }
    }

    @Override
    public void start() {
        Problems problems = context.problems().another();
        problems.checkEach(actingAtTheStart.get(), WebApplication::start);
        problems.throwIfAny();
        running = true;
        if (core.configuration().get(Setting.WEB_PORT).isPresent()) {
            problems.check(this::baseUri);
            problems.throwIfAny();
        }
    }

    @Override
    public void stop(StopPhase phase) {
        switch (phase) {
            case PAUSE -> running = false;
            case STOP -> suspended.cutOffStreams();
            case DRAINED -> Teardown.run(this::cutOffSuspended, this::stopApplications);
            case STOPPED -> {
                stopApplications(); // Any that a callback has started since.
                applications.forEach(WebApplication::forgetContext);
                targets.ifMade().ifPresent(TestTargets::closeUnreadResponses);
            }
            default -> {}
        }
    }

    /** An application that goes on running keeps its servlets, and loses its clients. */
    @Override
    public Checkpoint checkpoint(boolean ofRunning) {
        return () -> {
            cutOffSuspended();
            applications.forEach(WebApplication::endSessions);
        };
    }

    @Override
    public void describe(Inventory inventory) {
        inventory.list("Addresses", applications.stream().flatMap(WebApplication::describe));
    }

    private static void pauseJit() {
        JitPause.FIRST_WEB_START.begin(JitPause.FIRST_BOOT::hasBegun);
    }

    private WebTarget newTarget() {
        pauseJit();
        ApiVersions.requireThoseOfWeb();
        applications.get(0).rest().preloadBy(targets.get()::prepare);
        URI uri = baseUri();
        return targets.get().to(uri);
    }

    private URI listen() {
        return server.get()
                .listen(
                        task -> threads.execute("an HTTP request", task),
                        request -> exchanges.get().admit(request, refusal()));
    }

    private Optional<Refusal> refusal() {
        return running ? prepared.get().map(Refusal::failure) : Optional.of(Refusal.NOT_RUNNING);
    }

    private void requirePrepared() {
        prepared.get().ifPresent(failure -> {
            throw failure;
        });
    }

    private Optional<DeploymentException> prepare() {
        Problems problems = new Problems("Cannot serve the application", core.tolerance());
        pauseJit();
        try {
            problems.checkEach(applications, application -> application.prepareForRequests(problems));
            problems.throwIfAny();
            return Optional.empty();
        } catch (DeploymentException e) {
            return Optional.of(e);
        }
    }

    private void cutOffSuspended() {
        if (suspended.cutOff()) {
            core.tracker().busyAfter(PATIENCE);
        }
    }

    private void stopApplications() {
        prepared.take();
        try (Teardown lastFirst = new Teardown()) {
            applications.forEach(application -> lastFirst.then(application::stop));
        }
    }

    private void close() {
        try (Teardown lastFirst = new Teardown()) {
            lastFirst.then(JitPause.FIRST_WEB_START::end);
            server.ifMade().ifPresent(lastFirst::add);
            applications.forEach(application -> lastFirst.add(application.rest()));
            targets.ifMade().ifPresent(lastFirst::add);
        }
    }

    private static URI encoded(String path) {
        try {
            return new URI(null, null, path, null);
        } catch (URISyntaxException e) {
            throw new Problem("the context root " + path, "is no path.", e);
        }
    }
}
