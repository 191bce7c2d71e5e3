package io.beanpot.benchmarks.work;

import io.beanpot.EmbeddedContainer;
import io.beanpot.benchmarks.timers.Reminders;
import java.lang.management.ManagementFactory;
import java.time.Duration;

/** Starts on a timer store, and waits for a new timer to fire. With an argument, it adds so many for next year. */
public final class StoredTimers {
    private static final int IN_A_TRANSACTION = 1000;

    private StoredTimers() {}

    public static void main(String[] arguments) {
        try (EmbeddedContainer container = EmbeddedContainer.builder().start()) {
            Reminders reminders = container.bean(Reminders.class);
            reminders.set(1, Duration.ZERO);
            container.awaitIdle();
            Figures.mark();
            if (reminders.fired() != 1) {
                throw new IllegalStateException(reminders.fired() + " timers have fired");
            }
            System.gc();
            Figures.print(
                    "heap",
                    ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() / 1e6);
            for (int left = arguments.length == 0 ? 0 : Integer.parseInt(arguments[0]);
                    left > 0;
                    left -= IN_A_TRANSACTION) {
                reminders.set(Math.min(left, IN_A_TRANSACTION), Duration.ofDays(365));
            }
        }
    }
}
