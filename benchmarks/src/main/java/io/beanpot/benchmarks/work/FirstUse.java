package io.beanpot.benchmarks.work;

import io.beanpot.benchmarks.orders.Purchases;

/** Starts the container and uses it once. */
public final class FirstUse {
    private FirstUse() {}

    public static void main(String[] arguments) throws Exception {
        boolean full = arguments[0].equals("full");
        try (Client client = new Client()) {
            client.use(full);
            Figures.mark();
            if (full && client.bean(Purchases.class).count() != 1) {
                throw new IllegalStateException("The row is not there");
            }
        }
        Figures.printPeakMemory();
        System.exit(0);
    }
}
