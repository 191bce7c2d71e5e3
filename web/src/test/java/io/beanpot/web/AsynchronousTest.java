package io.beanpot.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import jakarta.annotation.PreDestroy;
import jakarta.annotation.Resource;
import jakarta.ejb.Asynchronous;
import jakarta.ejb.Singleton;
import jakarta.ejb.Startup;
import jakarta.ejb.Stateless;
import jakarta.enterprise.concurrent.ManagedExecutorService;
import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.servlet.AsyncContext;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.ws.rs.ApplicationPath;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.client.WebTarget;
import jakarta.ws.rs.container.AsyncResponse;
import jakarta.ws.rs.container.Suspended;
import jakarta.ws.rs.core.Application;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.sse.Sse;
import jakarta.ws.rs.sse.SseBroadcaster;
import jakarta.ws.rs.sse.SseEventSink;
import jakarta.ws.rs.sse.SseEventSource;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Requests that outlast their thread. */
@SuppressWarnings("serial")
class AsynchronousTest extends WarTest {
    static final List<String> ENDED = new CopyOnWriteArrayList<>();

    @ApplicationPath("/")
    public static class Api extends Application {}

    @Singleton
    @Startup
    @Path("news")
    public static class News {
        private final List<AsyncResponse> waiting = new ArrayList<>();
        private Sse sse;
        private SseBroadcaster listeners;
        private int listening;

        @Context
        void setSse(Sse given) {
            sse = given;
            listeners = given.newBroadcaster();
        }

        @GET
        @Produces(MediaType.SERVER_SENT_EVENTS)
        public void listen(@Context SseEventSink sink) {
            listeners.register(sink);
            listening++;
        }

        @GET
        @Path("next")
        public void next(@Suspended AsyncResponse response) {
            waiting.add(response);
        }

        public int audience() {
            return listening + waiting.size();
        }

        @SuppressWarnings("FutureReturnValueIgnored")
        public void publish(String text) {
            listeners.broadcast(sse.newEvent(text));
            waiting.forEach(response -> response.resume(text));
        }
    }

    @RequestScoped
    public static class Note {
        String text;

        void write(String given) {
            text = given;
        }

        @PreDestroy
        void end() {
            ENDED.add(text);
        }
    }

    @Stateless
    @Path("slow")
    public static class Slow {
        @Resource
        ManagedExecutorService executor;

        @Inject
        Note note;

        @GET
        @Asynchronous
        public void get(@Suspended AsyncResponse response) {
            response.resume("slow");
        }

        @GET
        @Path("stage")
        public CompletionStage<String> stage() {
            note.write("stage");
            return CompletableFuture.supplyAsync(() -> "staged", executor);
        }
    }

    @WebServlet(urlPatterns = "/later", asyncSupported = true)
    public static class Later extends HttpServlet {
        @Inject
        Note note;

        @Override
        protected void doGet(HttpServletRequest request, HttpServletResponse response) {
            if (request.getDispatcherType() == jakarta.servlet.DispatcherType.ASYNC) {
                response.setStatus(201);
                return;
            }
            note.write("later");
            AsyncContext suspended = request.startAsync();
            if (request.getParameter("again") != null) {
                suspended.dispatch();
                return;
            }
            suspended.start(() -> {
                response.setStatus(202);
                suspended.complete();
            });
        }
    }

    private Browser browser;

    @BeforeEach
    void deploy() throws IOException {
        ENDED.clear();
        browser = browse(war(Api.class, News.class, Note.class, Slow.class, Later.class));
    }

    @Test
    void answersLaterAndEndsTheRequestScopeOnce() {
        assertThat(browser.get("slow").body()).isEqualTo("slow");
        assertThat(browser.get("slow/stage").body()).isEqualTo("staged");
        assertThat(browser.get("later").statusCode()).isEqualTo(202);

        assertThat(browser.get("later?again").statusCode()).isEqualTo(201);

        await().untilAsserted(() -> assertThat(ENDED).containsExactlyInAnyOrder("stage", "later", "later"));
    }

    @Test
    void suspendedRequestIsIdleUntilItIsResumed() {
        CompletableFuture<HttpResponse<String>> next = browser.getLater("news/next");
        await().until(() -> container.bean(News.class).audience() == 1);
        container.awaitIdle();

        container.bean(News.class).publish("tea");

        assertThat(next.join().body()).isEqualTo("tea");
    }

    @Test
    void eventsReachTheirListeners() {
        List<String> received = new CopyOnWriteArrayList<>();
        try (SseEventSource source = SseEventSource.target(
                        container.bean(WebTarget.class).path("news"))
                .build()) {
            source.register(event -> received.add(event.readData()));
            source.open();
            await().until(() -> container.bean(News.class).audience() == 1);

            container.bean(News.class).publish("tea");

            await().untilAsserted(() -> assertThat(received).containsExactly("tea"));
        }
    }

    @Test
    void resetCutsOffWhatIsSuspended() {
        CompletableFuture<HttpResponse<String>> next = browser.getLater("news/next");
        CompletableFuture<HttpResponse<String>> stream = browser.getLater("news");
        await().until(() -> container.bean(News.class).audience() == 2);

        container.reset();

        assertThat(next.join().statusCode()).isEqualTo(503);
        assertThat(stream.join().statusCode()).isEqualTo(200);
        assertThat(browser.get("slow").body()).isEqualTo("slow");
    }
}
