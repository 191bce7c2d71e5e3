package io.beanpot.internal.core.monitor;

import java.util.ArrayList;
import java.util.List;

/** The failures of background work that have reached no caller. */
public final class Incidents {
    private static final int MOST_KEPT = 100;

    /**
     * One failure.
     *
     * @param witness whatever lets the application or a test see the failure after all, such as a future
     */
    public record Incident(String work, Throwable failure, Object witness) {}

    private final List<Incident> incidents = new ArrayList<>();

    public void report(String work, Throwable failure) {
        report(work, failure, this);
    }

    public synchronized void report(String work, Throwable failure, Object witness) {
        if (incidents.size() < MOST_KEPT) {
            incidents.add(new Incident(work, failure, witness));
        }
    }

    public synchronized void seenThrough(Object witness) {
        incidents.removeIf(incident -> incident.witness().equals(witness));
    }

    public synchronized List<Incident> take() {
        List<Incident> taken = List.copyOf(incidents);
        incidents.clear();
        return taken;
    }
}
