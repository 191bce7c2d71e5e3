package io.beanpot.internal.core.monitor;

import java.util.ArrayList;
import java.util.List;

/** The failures of background work that have reached no caller. */
public final class UnseenFailures {
    private static final int MOST_KEPT = 100;

    /**
     * One failure.
     *
     * @param witness whatever lets the application or a test see the failure after all, such as a future
     */
    public record Unseen(String work, Throwable failure, Object witness) {}

    private final List<Unseen> entries = new ArrayList<>();

    public void report(String work, Throwable failure) {
        report(work, failure, this);
    }

    public synchronized void report(String work, Throwable failure, Object witness) {
        if (entries.size() < MOST_KEPT) {
            entries.add(new Unseen(work, failure, witness));
        }
    }

    public synchronized void seenThrough(Object witness) {
        entries.removeIf(entry -> entry.witness().equals(witness));
    }

    public synchronized List<Unseen> take() {
        List<Unseen> taken = List.copyOf(entries);
        entries.clear();
        return taken;
    }
}
