package io.beanpot.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** Holds threads inside a bean until the test lets them go. */
public final class Gate {
    private static final long PATIENCE_SECONDS = 20;

    private final Semaphore arrivals = new Semaphore(0);
    private final CountDownLatch open = new CountDownLatch(1);

    public void pass() {
        arrivals.release();
        try {
            assertThat(open.await(PATIENCE_SECONDS, TimeUnit.SECONDS))
                    .as("the gate opened")
                    .isTrue();
        } catch (InterruptedException e) {
            throw new IllegalStateException("Interrupted at the gate", e);
        }
    }

    public void awaitArrivals(int count) throws InterruptedException {
        assertThat(arrivals.tryAcquire(count, PATIENCE_SECONDS, TimeUnit.SECONDS))
                .as("%d arrived at the gate", count)
                .isTrue();
    }

    public void open() {
        open.countDown();
    }

    /** Runs a call on a thread of its own. */
    public static CompletableFuture<Void> inBackground(Runnable call) {
        return CompletableFuture.runAsync(call, task -> new Thread(task).start());
    }
}
