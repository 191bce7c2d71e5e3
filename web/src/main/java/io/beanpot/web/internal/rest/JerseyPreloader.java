package io.beanpot.web.internal.rest;

import io.beanpot.internal.support.lang.Teardown;
import jakarta.json.bind.Jsonb;
import jakarta.json.bind.JsonbBuilder;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.glassfish.jersey.client.JerseyClientBuilder;

/** Has another thread load what a first REST request needs, while the caller's starts Tomcat. */
public final class JerseyPreloader {
    private static final AtomicBoolean BEGUN = new AtomicBoolean();

    /** Something to convert. JSON-B needs it to be public. */
    public static final class Sample {
        public String text = "";
    }

    private JerseyPreloader() {}

    /** Only once in a JVM. Any client will do for {@code loadRuntime}, as it shares its injector and providers with a server. */
    static void begin(Executor threads, Runnable loadRuntime, Supplier<Json> json) {
        if (!BEGUN.getAndSet(true)) {
            threads.execute(() -> {
                try {
                    load(loadRuntime, json.get());
                } catch (RuntimeException | LinkageError e) {
                    System.getLogger(JerseyPreloader.class.getName())
                            .log(System.Logger.Level.DEBUG, "Whoever needs this will meet the failure too", e);
                }
            });
        }
    }

    private static void load(Runnable loadRuntime, Json json) {
        loadRuntime.run();
        if (json == Json.JSON_B) {
            Jsonb jsonb = JsonbBuilder.create();
            Teardown.run(() -> jsonb.fromJson(jsonb.toJson(new Sample()), Sample.class), jsonb);
        }
    }

    static void loadPlainClient() {
        JerseyClientBuilder.createClient().preInitialize().close();
    }
}
