package io.beanpot.web.internal.http;

import io.beanpot.Action;
import io.beanpot.Trace;
import io.beanpot.internal.core.CoreServices;
import io.beanpot.internal.core.config.Setting;
import io.beanpot.internal.core.monitor.Span;
import io.beanpot.internal.core.monitor.Tracer;
import io.beanpot.internal.core.naming.Namespace;
import io.beanpot.internal.core.security.Callers;
import io.beanpot.internal.core.work.WorkTracker;
import io.beanpot.internal.security.Caller;
import io.beanpot.internal.support.lang.Tasks;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.catalina.Wrapper;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.apache.catalina.valves.ValveBase;
import org.jspecify.annotations.Nullable;

/** Surrounds each request with its JNDI names, its caller and its CDI scopes, and records it in the trace. */
public final class Exchanges extends ValveBase {
    /** The attribute of a request that has an exception which was turned into a response. */
    public static final String FAILURE = Exchanges.class.getName() + ".failure";

    private static final System.Logger LOG = System.getLogger(Exchanges.class.getName());
    private static final ThreadLocal<@Nullable Request> CURRENT = new ThreadLocal<>();

    /** A servlet context that knows its JNDI names. */
    public interface Named {
        Namespace namespace();
    }

    private final Tracer tracer;
    private final WorkTracker tracker;
    private final Callers callers;
    private final Optional<TestClient> test;
    private final HttpScopes scopes;
    private final SuspendedRequests suspended;
    private final BodyLimit limit;

    public Exchanges(CoreServices core, HttpScopes scopes, SuspendedRequests suspended) {
        super(true);
        this.tracer = core.monitor().tracer();
        this.tracker = core.tracker();
        this.callers = core.callers();
        this.test = core.replacements().isUnderTest() ? Optional.of(new TestClient(core)) : Optional.empty();
        this.scopes = scopes;
        this.suspended = suspended;
        this.limit = new BodyLimit(core.configuration().get(Setting.WEB_MAX_BODY_SIZE));
    }

    /** The request that the calling thread serves. */
    public static Optional<Request> current() {
        return Optional.ofNullable(CURRENT.get());
    }

    /** Prepares a request that has no context yet. */
    public void admit(org.apache.coyote.Request request, Optional<Refusal> refusal) {
        limit.watch(request);
        refusal.ifPresent(given -> request.setAttribute(Refusal.ATTRIBUTE, given));
    }

    @Override
    public void invoke(Request request, Response response) throws IOException, ServletException {
        // Without the query and the path's parameters, which may hold secrets.
        String description = request.getMethod() + " "
                + String.valueOf(request.getRequestURI()).replaceAll(";[^/]*", "");
        tracker.describeOwn(description);
        Span span = tracer.begin(Trace.Kind.REQUEST, description);
        try {
            Optional<Refusal> refusal = refusalOf(request);
            if (refusal.isPresent()) {
                refuse(refusal.get(), request, response, description);
            } else if (request.getContext() instanceof Named context) {
                serve(request, response, context.namespace(), description, span);
            } else {
                getNext().invoke(request, response);
            }
        } finally {
            report(request, response, span);
            span.end();
        }
    }

    private Optional<Refusal> refusalOf(Request request) {
        if (request.isAsync()) {
            return Optional.empty();
        } else if (request.getAttribute(Refusal.ATTRIBUTE) instanceof Refusal refusal) {
            return Optional.of(refusal);
        } else if (limit.isExceededBy(request.getCoyoteRequest())) {
            return Optional.of(limit.refusal());
        }
        return test.flatMap(client -> client.introduce(request));
    }

    private void serve(Request request, Response response, Namespace namespace, String description, Span span)
            throws IOException {
        try {
            within(
                    request,
                    namespace,
                    () -> scopes.during(request.getRequest(), () -> getNext().invoke(request, response)));
        } catch (Exception e) {
            // Tomcat deals with what the application's servlets throw. This is from an observer of the scopes.
            refuse(Refusal.failure(e), request, response, description);
        }
        if (limit.isExceededBy(request.getCoyoteRequest())) {
            refuse(limit.refusal(), request, response, description);
        }
        if (request.isAsync()) {
            suspended.add(request.getAsyncContextInternal(), response.getContentType(), description, () -> {
                report(request, response, span);
                within(request, namespace, () -> scopes.complete(request.getRequest()));
            });
        }
    }

    private <X extends Exception> void within(Request request, Namespace namespace, Action<X> work) throws X {
        Request outer = CURRENT.get();
        CURRENT.set(request);
        try {
            namespace.enter(() -> callers.following(() -> identityOf(request), Tasks.of(work)));
        } finally {
            CURRENT.set(outer);
        }
    }

    private static Callers.Identity identityOf(Request request) {
        Caller caller = request.getPrincipal() instanceof Caller known ? known : Caller.ANONYMOUS;
        return Optional.ofNullable(request.getWrapper())
                .map(Wrapper::getRunAs)
                .map(role -> new Callers.Identity(caller, Caller.of(role, List.of(role))))
                .orElseGet(() -> new Callers.Identity(caller));
    }

    private static void refuse(Refusal refusal, Request request, Response response, String description)
            throws IOException {
        refusal.cause().ifPresent(cause -> {
            LOG.log(System.Logger.Level.WARNING, "Cannot serve " + description, cause);
            request.setAttribute(FAILURE, cause);
        });
        if (!response.isCommitted()) {
            request.removeAttribute(RequestDispatcher.ERROR_EXCEPTION); // Or Tomcat would send its own page after all.
            response.setSuspended(false);
            response.setAppCommitted(false);
            response.reset();
            refusal.sendTo(response);
        }
    }

    private void report(Request request, Response response, Span span) {
        int status = response.getStatus();
        Optional<Throwable> failure = Stream.of(RequestDispatcher.ERROR_EXCEPTION, FAILURE)
                .map(request::getAttribute)
                .filter(Throwable.class::isInstance)
                .map(Throwable.class::cast)
                .findFirst();
        if (request.isAsyncStarted()) {
            span.succeed("suspended");
        } else if (status >= HttpServletResponse.SC_INTERNAL_SERVER_ERROR && !span.failed()) {
            span.fail(
                    status + failure.map(thrown -> ", " + Span.describe(thrown)).orElse(""));
            failure.ifPresent(thrown -> tracer.note(new ServerError(span.text(), status, thrown)));
        } else if (!span.failed()) {
            span.succeed(status
                    + failure.filter(thrown -> status >= HttpServletResponse.SC_BAD_REQUEST)
                            .map(thrown -> ", " + Span.describe(thrown))
                            .orElse(""));
        }
    }

    /** Shows in a test's failure what was behind a status of 500 or more. Its own stack would say nothing. */
    private static final class ServerError extends Exception {
        private static final long serialVersionUID = 1L;

        ServerError(String request, int status, Throwable cause) {
            super(request + " was answered with " + status, cause, false, false);
        }
    }
}
