package io.beanpot.internal.core.monitor;

import io.beanpot.Task;
import io.beanpot.Trace;
import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Records the last events, each below the one that was current on its thread. */
public final class Tracer {
    private static final int MOST_EXCEPTIONS = 5;

    private final int capacity;
    private final InstantSource clock;
    private final ThreadLocal<@Nullable Span> current = new ThreadLocal<>();
    private final AtomicInteger callsInProgress = new AtomicInteger();
    private final Deque<Span> kept = new ArrayDeque<>();
    private final Map<Object, Span> labelled = new HashMap<>();
    private final long[] counts = new long[Trace.Kind.values().length];
    private final Set<String> notes = new LinkedHashSet<>();
    private final List<Throwable> exceptions = new ArrayList<>();
    private long origin = System.nanoTime();

    public Tracer(int capacity, InstantSource clock) {
        this.capacity = capacity;
        this.clock = clock;
    }

    public boolean isOn() {
        return capacity > 0;
    }

    /** Begins an event, which is the thread's current one until it ends. */
    public Span begin(Trace.Kind kind, Object subject) {
        if (!isOn()) {
            return Span.NONE;
        }
        Span span = keep(kind, subject.toString());
        current.set(span);
        if (kind == Trace.Kind.CALL) {
            callsInProgress.incrementAndGet();
        }
        return span;
    }

    /** Runs a task as one event, which fails if the task throws. */
    public <T extends @Nullable Object, X extends Exception> T record(Trace.Kind kind, Object subject, Task<T, X> task)
            throws X {
        Span span = begin(kind, subject);
        try {
            return task.call();
        } catch (Throwable thrown) {
            span.fail(Span.describe(thrown));
            throw thrown;
        } finally {
            span.end();
        }
    }

    /** The task, with the event that is current now as the cause of what it does on another thread. */
    public Runnable carry(Runnable task) {
        if (!isOn()) {
            return task;
        }
        Span cause = current.get();
        return () -> {
            current.set(cause);
            try {
                task.run();
            } finally {
                current.remove();
            }
        };
    }

    /** The innermost call in progress on this thread. */
    public Optional<String> currentCall() {
        return enclosing()
                .filter(span -> span.kind() == Trace.Kind.CALL)
                .findFirst()
                .map(Span::text);
    }

    /** Whether any thread is inside a bean. Without a trace, that is not known. */
    public boolean hasCallsInProgress() {
        return callsInProgress.get() > 0;
    }

    /** Lets an event be found as the cause of later ones, as a send is of its deliveries. */
    public synchronized void label(Span span, Object label) {
        if (span.kept) {
            span.label = label;
            labelled.put(label, span);
        }
    }

    /** Gives an event the cause that has a label, or will have: a message can arrive before its send has returned. */
    public void attribute(Span span, Object labelOfCause) {
        if (span.kept) {
            span.labelOfCause = labelOfCause;
            span.parent = null;
        }
    }

    public synchronized List<Trace.Event> events() {
        kept.stream()
                .filter(span -> span.parent == null)
                .forEach(span -> span.parent = labelled.get(span.labelOfCause));
        return List.copyOf(kept);
    }

    /** Keeps something that is no event, and that helps to repeat a failure. */
    public synchronized void note(String text) {
        if (notes.size() < capacity) {
            notes.add(text);
        }
    }

    /** Keeps an exception whose stack did not reach the caller, as that behind a status 500 does not. */
    public synchronized void note(Throwable exception) {
        if (isOn()) {
            exceptions.add(exception);
            exceptions
                    .subList(0, Math.max(0, exceptions.size() - MOST_EXCEPTIONS))
                    .clear();
        }
    }

    /** The latest ones. */
    public synchronized List<Throwable> exceptions() {
        return List.copyOf(exceptions);
    }

    public synchronized List<String> notes() {
        return List.copyOf(notes);
    }

    /** The present moment, as the offset that an event would have. */
    public synchronized Duration offset() {
        return Duration.ofNanos(System.nanoTime() - origin);
    }

    public synchronized long count(Trace.Kind kind) {
        return counts[slotOf(kind)];
    }

    public synchronized void clear() {
        kept.forEach(this::drop);
        kept.clear();
        notes.clear();
        exceptions.clear();
        Arrays.fill(counts, 0);
        origin = System.nanoTime();
    }

    void ended(Span span) {
        if (enclosing().anyMatch(span::equals)) {
            current.set(span.outer);
        }
        span.outer = null;
        if (span.kind() == Trace.Kind.CALL) {
            callsInProgress.decrementAndGet();
        }
    }

    private Stream<Span> enclosing() {
        return Stream.iterate(current.get(), Objects::nonNull, span -> span.outer);
    }

    private synchronized Span keep(Trace.Kind kind, String text) {
        Span span = new Span(this, kind, text, clock.instant(), origin, current.get());
        kept.add(span);
        counts[slotOf(kind)]++;
        if (kept.size() > capacity) {
            drop(kept.remove());
        }
        return span;
    }

    /** Cuts its link too, or an endless chain of causes would stay in memory. */
    private void drop(Span span) {
        span.kept = false;
        span.parent = null;
        labelled.remove(span.label, span);
    }

    @SuppressWarnings("EnumOrdinal") // Only ever an index in memory.
    private static int slotOf(Trace.Kind kind) {
        return kind.ordinal();
    }
}
