package io.beanpot.benchmarks.work;

import io.beanpot.Action;
import io.beanpot.EmbeddedContainer;
import io.beanpot.benchmarks.orders.Purchases;
import io.beanpot.junit.EmbeddedContainerRunner;
import jakarta.inject.Inject;
import jakarta.ws.rs.client.Entity;
import jakarta.ws.rs.client.WebTarget;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.junit.Test;
import org.junit.runner.JUnitCore;
import org.junit.runner.Result;
import org.junit.runner.RunWith;

/**
 * Stores rows as a test would, and times the first, the resets between them, and the later ones. A row is stored through the bean before, so that the first has none of Hibernate's start. The property {@code way} says how:
 * through the {@code bean}, through the injected {@code target}, or through a bare {@code socket}, which costs no client's time.
 */
@RunWith(EmbeddedContainerRunner.class)
public class Requests {
    private static final String BODY = "{\"product\":\"tea\"}";
    private static final int RESETS = 1000;
    private static final int REQUESTS = 5000;

    @Inject
    private EmbeddedContainer container;

    public static void main(String[] arguments) {
        Result result = JUnitCore.runClasses(Requests.class);
        if (!result.wasSuccessful()) {
            throw new IllegalStateException(result.getFailures().get(0).getException());
        }
    }

    @Test
    public void measure() throws IOException {
        Action<IOException> store = switch (System.getProperty("way")) {
            case "bean" -> () -> container.bean(Purchases.class).store("tea");
            case "target" -> new ThroughTarget(container);
            default -> this::storeThroughSocket;
        };
        container.bean(Purchases.class).store("tea");
        Figures.mark();
        Figures.print("first", nanosOf(store) / 1e9);
        List<Long> resets = new ArrayList<>();
        List<Long> rounds = new ArrayList<>();
        for (int round = 0; round < RESETS; round++) {
            long reset = nanosOf(container::reset);
            resets.add(reset);
            rounds.add(reset + nanosOf(store));
        }
        List<Long> requests = new ArrayList<>();
        for (int request = 0; request < REQUESTS; request++) {
            requests.add(nanosOf(store));
        }
        org.junit.Assert.assertEquals(
                REQUESTS + 1, container.bean(Purchases.class).count());
        Figures.printMedianMillis("reset", resets.subList(RESETS / 2, RESETS));
        Figures.printMedianMillis("round", rounds.subList(RESETS / 2, RESETS));
        Figures.printWarmMillis(requests);
    }

    private static long nanosOf(Action<IOException> work) throws IOException {
        long start = System.nanoTime();
        work.run();
        return System.nanoTime() - start;
    }

    private void storeThroughSocket() throws IOException {
        URI root = container.baseUri();
        try (Socket socket = new Socket(root.getHost(), root.getPort())) {
            socket.getOutputStream()
                    .write(("POST /api/purchases HTTP/1.0\r\nContent-Type: application/json\r\nContent-Length: "
                                    + BODY.length() + "\r\n\r\n" + BODY)
                            .getBytes(StandardCharsets.UTF_8));
            org.junit.Assert.assertTrue(
                    new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8).endsWith(BODY));
        }
    }

    /** A class of its own, as the run without {@code beanpot-web} lacks the API. */
    private record ThroughTarget(EmbeddedContainer container) implements Action<IOException> {
        @Override
        public void run() {
            org.junit.Assert.assertEquals(
                    BODY,
                    container
                            .bean(WebTarget.class)
                            .path("api/purchases")
                            .request()
                            .post(Entity.json(BODY), String.class));
        }
    }
}
