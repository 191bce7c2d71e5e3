package io.beanpot.benchmarks.work;

import java.util.ArrayList;
import java.util.List;

/** Starts, uses and closes a container, again and again. */
public final class Restarts {
    private Restarts() {}

    public static void main(String[] arguments) throws InterruptedException {
        List<Long> times = new ArrayList<>();
        for (int i = 0; i < Integer.getInteger("rounds", 30); i++) {
            long start = System.nanoTime();
            try (Client client = new Client()) {
                client.use(arguments[0].equals("full"));
            }
            times.add(System.nanoTime() - start);
        }
        Figures.printWarmMillis(times);
        System.exit(0);
    }
}
