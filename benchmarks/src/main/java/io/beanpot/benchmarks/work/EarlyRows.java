package io.beanpot.benchmarks.work;

import io.beanpot.benchmarks.orders.Clerk;
import io.beanpot.benchmarks.orders.Purchases;

/** Stores rows in a JVM that has had no warm-up: by a call, or with the argument {@code message} by way of a queue. */
public final class EarlyRows {
    private static final int RUNS = 3;
    private static final int ROWS = 5_000;

    private EarlyRows() {}

    public static void main(String[] arguments) throws InterruptedException {
        boolean sends = arguments[0].equals("message");
        long best = Long.MAX_VALUE;
        try (Client client = new Client()) {
            Purchases purchases = client.bean(Purchases.class);
            for (int run = 0; run < RUNS; run++) {
                long start = System.nanoTime();
                for (int row = 0; row < ROWS; row++) {
                    if (sends) {
                        purchases.send("tea");
                        Clerk.awaitStored();
                    } else {
                        purchases.store("tea");
                    }
                }
                best = Math.min(best, System.nanoTime() - start);
            }
            if (purchases.count() != RUNS * ROWS) {
                throw new IllegalStateException("Rows are missing");
            }
        }
        Figures.print("micros", best / 1e3 / ROWS);
        System.exit(0);
    }
}
