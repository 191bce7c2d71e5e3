package io.beanpot.web.internal.rest;

import io.beanpot.internal.core.work.Threads;
import io.beanpot.internal.support.lang.Lazy;
import io.beanpot.internal.support.lang.Teardown;
import io.beanpot.internal.support.problem.Causes;
import io.beanpot.internal.support.problem.Problem;
import io.beanpot.internal.support.proxy.Proxies;
import io.beanpot.internal.support.reflect.Members;
import jakarta.ws.rs.client.Client;
import jakarta.ws.rs.client.ClientRequestContext;
import jakarta.ws.rs.client.ClientResponseContext;
import jakarta.ws.rs.client.ClientResponseFilter;
import jakarta.ws.rs.client.WebTarget;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.net.URI;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ThreadFactory;
import java.util.function.Supplier;
import javax.net.ssl.SSLContext;
import org.apache.hc.client5.http.impl.io.PoolingHttpClientConnectionManager;
import org.apache.hc.client5.http.socket.ConnectionSocketFactory;
import org.apache.hc.client5.http.socket.PlainConnectionSocketFactory;
import org.apache.hc.core5.http.config.RegistryBuilder;
import org.glassfish.jersey.apache5.connector.Apache5ClientProperties;
import org.glassfish.jersey.apache5.connector.Apache5ConnectorProvider;
import org.glassfish.jersey.apache5.connector.Apache5HttpClientBuilderConfigurator;
import org.glassfish.jersey.client.ClientConfig;
import org.glassfish.jersey.client.ClientProperties;
import org.glassfish.jersey.client.JerseyClient;
import org.glassfish.jersey.client.JerseyClientBuilder;
import org.glassfish.jersey.client.RequestEntityProcessing;
import org.glassfish.jersey.media.multipart.MultiPartFeature;
import org.jspecify.annotations.Nullable;

/** The client behind each injected {@code WebTarget}. It keeps no cookies, as a new client of Jakarta REST does not. */
public final class TestTargets implements AutoCloseable {
    private record Pooled(Client client, PoolingHttpClientConnectionManager connections, Teardown threads) {}

    private final Lazy<Pooled> pooled;

    public TestTargets(Json json) {
        this.pooled = new Lazy<>(() -> newClient(json));
    }

    /** A target that is made when it is first used, so that injecting one opens no port. */
    public static WebTarget deferred(Supplier<WebTarget> target) {
        Lazy<WebTarget> made = new Lazy<>(target);
        return Proxies.create(WebTarget.class, new InvocationHandler() {
            @Override
            public @Nullable Object invoke(Object proxy, Method method, @Nullable Object @Nullable [] arguments)
                    throws Exception {
                return Members.isObjectMethod(method)
                        ? Proxies.answerObjectMethod(this, method, arguments)
                        : Members.invoke(method, made.get(), Proxies.arguments(arguments));
            }

            @Override
            public String toString() {
                return "The WebTarget of the application";
            }
        });
    }

    /** Makes the client, which takes nearly as long as the server's start. */
    public void prepare() {
        pooled.get();
    }

    public WebTarget to(URI root) {
        try {
            return pooled.get().client().target(root);
        } catch (RuntimeException | LinkageError e) {
            throw new Problem(
                    "the injected WebTarget",
                    "its client cannot start: " + Causes.summary(e) + OtherRuntimes.adviceOn(e),
                    e);
        }
    }

    /** Each holds a connection, and only closing the client frees that. */
    public void closeUnreadResponses() {
        if (pooled.ifMade()
                .filter(open -> open.connections().getTotalStats().getLeased() > 0)
                .isPresent()) {
            close();
        }
    }

    @Override
    @SuppressWarnings("UnnecessaryMethodReference") // A client is AutoCloseable only since Jakarta EE 10.
    public void close() {
        pooled.take().ifPresent(open -> Teardown.run(open.client()::close, open.connections(), open.threads()));
    }

    @SuppressWarnings("deprecation") // Its successor is missing in the older editions' HttpClient.
    private static Pooled newClient(Json json) {
        var connections = new PoolingHttpClientConnectionManager(RegistryBuilder.<ConnectionSocketFactory>create()
                .register("http", PlainConnectionSocketFactory.INSTANCE)
                .build());
        connections.setMaxTotal(Integer.MAX_VALUE);
        connections.setDefaultMaxPerRoute(Integer.MAX_VALUE);
        // A second try would hide a 503, and do a request's work twice.
        Apache5HttpClientBuilderConfigurator plain = apache ->
                apache.disableAutomaticRetries().disableCookieManagement().disableContentCompression();
        ClientConfig config = new ClientConfig()
                .connectorProvider(new Apache5ConnectorProvider())
                .property(Apache5ClientProperties.CONNECTION_MANAGER, connections)
                .property(Apache5ClientProperties.CONNECTION_MANAGER_SHARED, true)
                .property(ClientProperties.REQUEST_ENTITY_PROCESSING, RequestEntityProcessing.BUFFERED)
                .register(plain)
                .register(MultiPartFeature.class)
                .register(new ReadAtOnce());
        json.configureClient(config);
        // Jersey would take the container's executors, and a listener for events would then keep it busy for good.
        ThreadFactory factory = work -> Threads.daemon("beanpot-client", work);
        ExecutorService calls = Executors.newCachedThreadPool(factory);
        ScheduledExecutorService reconnects = Executors.newSingleThreadScheduledExecutor(factory);
        Teardown threads = new Teardown();
        threads.then(calls::shutdownNow);
        threads.then(reconnects::shutdownNow);
        // It speaks no TLS, and Jersey's default context would read the JDK's certificates all the same.
        SSLContext none = new SSLContext(null, null, "none") {};
        JerseyClientBuilder builder = new JerseyClientBuilder();
        builder.withConfig(config.executorService(calls).scheduledExecutorService(reconnects))
                .sslContext(none);
        JerseyClient client = builder.build();
        return new Pooled(client.preInitialize(), connections, threads);
    }

    /** Frees the connection of a response that has a length, as tests often look at its status alone. */
    static final class ReadAtOnce implements ClientResponseFilter {
        @Override
        public void filter(ClientRequestContext request, ClientResponseContext response) throws IOException {
            if (response.getLength() >= 0) {
                try (InputStream body = response.getEntityStream()) {
                    response.setEntityStream(new ByteArrayInputStream(body.readAllBytes()));
                }
            }
        }
    }
}
