package io.beanpot.web.internal.http;

import jakarta.servlet.AsyncContext;
import jakarta.servlet.AsyncEvent;
import jakarta.servlet.AsyncListener;
import jakarta.servlet.http.HttpServletResponse;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The requests that wait without a thread: for an asynchronous answer, or as streams of events. */
public final class SuspendedRequests {
    /** The attribute of a request that a framework has suspended, and must end itself. It is a {@link Closeable}. */
    public static final String ENDING = SuspendedRequests.class.getName() + ".ending";

    private record Suspended(String description, boolean isStream) {}

    private final Map<AsyncContext, Suspended> open = new ConcurrentHashMap<>();

    /** Those that will have an answer. A stream of events has no end. */
    public List<String> awaitingAnAnswer() {
        return open.values().stream()
                .filter(request -> !request.isStream())
                .map(Suspended::description)
                .toList();
    }

    /** Ends them all, and says whether there was any. The server's threads do the rest of that. */
    public boolean cutOff() {
        return cutOff(request -> true);
    }

    /** The same for the streams of events only. */
    public void cutOffStreams() {
        cutOff(Suspended::isStream);
    }

    private boolean cutOff(Predicate<Suspended> which) {
        List<AsyncContext> cut = open.entrySet().stream()
                .filter(entry -> which.test(entry.getValue()))
                .map(Map.Entry::getKey)
                .toList();
        cut.stream().filter(request -> open.remove(request) != null).forEach(SuspendedRequests::end);
        return !cut.isEmpty();
    }

    /** Adds a request unless it is known. {@code completed} will run on a thread of the server. */
    void add(AsyncContext request, @Nullable String contentType, String description, Runnable completed) {
        String type = String.valueOf(contentType);
        if (open.putIfAbsent(request, new Suspended(description, type.startsWith("text/event-stream"))) != null) {
            return;
        }
        request.addListener(new AsyncListener() {
            @Override
            public void onComplete(AsyncEvent event) {
                open.remove(request);
                completed.run();
            }

            /** Tomcat drops the listeners of a request that is suspended again, and this one is then added anew. */
            @Override
            public void onStartAsync(AsyncEvent event) {
                open.remove(request);
            }

            @Override
            public void onTimeout(AsyncEvent event) {}

            @Override
            public void onError(AsyncEvent event) {}
        });
    }

    private static void end(AsyncContext request) {
        try {
            if (request.getRequest().getAttribute(ENDING) instanceof Closeable ending) {
                ending.close();
                return;
            } else if (request.getResponse() instanceof HttpServletResponse response && !response.isCommitted()) {
                response.setStatus(Refusal.NOT_RUNNING.status());
            }
            request.complete();
        } catch (IllegalStateException | IOException e) {
            System.getLogger(SuspendedRequests.class.getName())
                    .log(System.Logger.Level.DEBUG, "A request has just ended by itself, or has lost its client", e);
        }
    }
}
