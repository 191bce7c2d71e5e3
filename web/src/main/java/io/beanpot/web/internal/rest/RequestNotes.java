package io.beanpot.web.internal.rest;

import io.beanpot.web.internal.http.Exchanges;
import io.beanpot.web.internal.http.SuspendedRequests;
import java.io.Closeable;
import java.util.concurrent.CompletionStage;
import org.glassfish.jersey.internal.inject.InjectionManager;
import org.glassfish.jersey.server.AsyncContext;
import org.glassfish.jersey.server.ChunkedOutput;
import org.glassfish.jersey.server.internal.process.MappableException;
import org.glassfish.jersey.server.model.ResourceMethod;
import org.glassfish.jersey.server.monitoring.ApplicationEvent;
import org.glassfish.jersey.server.monitoring.ApplicationEventListener;
import org.glassfish.jersey.server.monitoring.RequestEvent;
import org.glassfish.jersey.server.monitoring.RequestEventListener;

/** Leaves with a request what only Jersey knows of it: its exception, however that is mapped, and how to end it if it is suspended. */
record RequestNotes(InjectionManager injections) implements ApplicationEventListener {
    @Override
    public void onEvent(ApplicationEvent event) {}

    @Override
    public RequestEventListener onRequest(RequestEvent start) {
        return event -> {
            switch (event.getType()) {
                case ON_EXCEPTION ->
                    event.getContainerRequest().setProperty(Exchanges.FAILURE, unwrapped(event.getException()));
                case RESOURCE_METHOD_START -> {
                    if (suspends(event.getUriInfo().getMatchedResourceMethod())) {
                        AsyncContext response = injections.getInstance(AsyncContext.class);
                        endWith(event, response::cancel);
                    }
                }
                case RESP_FILTERS_FINISHED -> {
                    if (event.getContainerResponse() != null
                            && event.getContainerResponse().getEntity() instanceof ChunkedOutput<?> stream) {
                        endWith(event, stream);
                    }
                }
                default -> {}
            }
        };
    }

    private static boolean suspends(ResourceMethod method) {
        return !method.isSse()
                && (method.isSuspendDeclared()
                        || method.isManagedAsyncDeclared()
                        || CompletionStage.class.isAssignableFrom(
                                method.getInvocable().getRawResponseType()));
    }

    private static void endWith(RequestEvent event, Closeable ending) {
        event.getContainerRequest().setProperty(SuspendedRequests.ENDING, ending);
    }

    private static Throwable unwrapped(Throwable thrown) {
        return thrown instanceof MappableException && thrown.getCause() != null ? thrown.getCause() : thrown;
    }
}
