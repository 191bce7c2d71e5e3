package io.beanpot.internal.core.work;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import io.beanpot.ContainerException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Knows what runs in the background, so that a caller can wait for all of it, and for all that it starts. */
public final class WorkTracker {
    private static final int MOST_NAMED = 10;

    /** Work that is on its way to the container but not yet counted, such as a message in a queue. */
    public interface Probe {
        List<String> pending();
    }

    /** One piece of work, from when it is accepted until it is done. */
    final class Ticket {
        private volatile String description;

        private Ticket(String description) {
            this.description = description;
        }

        void run(Runnable work) {
            running.set(this);
            try {
                work.run();
            } finally {
                running.remove();
                end();
            }
        }

        void end() {
            synchronized (WorkTracker.this) {
                open.remove(this);
                WorkTracker.this.notifyAll();
            }
        }
    }

    private final Set<Ticket> open = new LinkedHashSet<>();
    private final List<Probe> probes = new CopyOnWriteArrayList<>();
    private final ThreadLocal<@Nullable Ticket> running = new ThreadLocal<>();
    private long begun;

    public void addProbe(Probe probe) {
        probes.add(probe);
    }

    /** Says more exactly what the calling thread's work is. */
    public void describeOwn(String description) {
        Optional.ofNullable(running.get()).ifPresent(ticket -> ticket.description = description);
    }

    synchronized Ticket begin(String description) {
        Ticket ticket = new Ticket(description);
        open.add(ticket);
        begun++;
        return ticket;
    }

    public void awaitIdle(Duration timeout) {
        List<String> busy = busyAfter(timeout);
        if (!busy.isEmpty()) {
            throw new ContainerException(
                    "The container is still busy after " + timeout.toMillis() + " ms:" + summarize(busy));
        }
    }

    /** Waits until all is done but the caller's own work, and returns what is not when the time is up. */
    public List<String> busyAfter(Duration timeout) {
        long deadline = System.nanoTime() + timeout.toNanos();
        try {
            while (true) {
                long begunBefore = awaitCounted(deadline);
                List<String> pending = probes.stream()
                        .flatMap(probe -> probe.pending().stream())
                        .toList();
                synchronized (this) {
                    List<String> busy =
                            Stream.concat(counted(), pending.stream()).toList();
                    // Work that came and went meanwhile may have left more behind a probe that was already asked.
                    if ((busy.isEmpty() && begun == begunBefore)
                            || (!busy.isEmpty() && System.nanoTime() - deadline >= 0)) {
                        return busy;
                    }
                    if (begun == begunBefore) {
                        TimeUnit.MILLISECONDS.timedWait(this, 1); // Probes cannot signal.
                    }
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new ContainerException("Interrupted while waiting for background work", e);
        }
    }

    /** The pieces of work as indented lines, with equal ones counted. */
    public static String summarize(List<String> busy) {
        Map<String, Long> counts =
                busy.stream().collect(groupingBy(item -> item, LinkedHashMap::new, Collectors.counting()));
        String more = counts.size() > MOST_NAMED ? "\n  and " + (counts.size() - MOST_NAMED) + " more" : "";
        return counts.entrySet().stream()
                .limit(MOST_NAMED)
                .map(item -> "\n  " + item.getKey() + (item.getValue() > 1 ? " (" + item.getValue() + " times)" : ""))
                .collect(joining("", "", more));
    }

    private synchronized long awaitCounted(long deadline) throws InterruptedException {
        while (counted().findAny().isPresent() && deadline - System.nanoTime() > 0) {
            TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
        }
        return begun;
    }

    private Stream<String> counted() {
        Ticket own = running.get();
        return open.stream().filter(ticket -> !ticket.equals(own)).map(ticket -> ticket.description);
    }
}
