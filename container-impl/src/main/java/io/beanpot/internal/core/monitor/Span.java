package io.beanpot.internal.core.monitor;

import io.beanpot.Trace;
import io.beanpot.internal.support.problem.Causes;
import io.beanpot.internal.support.problem.Secrets;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An event of the trace, with the methods by which its reporter ends it. */
public final class Span implements Trace.Event {
    /** Stands for any event while the trace is off, and takes no notes. */
    static final Span NONE = new Span(null, Trace.Kind.CALL, "", Instant.EPOCH, 0, null);

    private static final int LONGEST_TEXT = 2000;

    private final @Nullable Tracer tracer;
    private final Trace.Kind kind;
    private final String text;
    private final String thread = Thread.currentThread().getName();
    private final Instant instant;
    private final long origin;
    private final long start = System.nanoTime();
    private volatile @Nullable Duration duration;
    private volatile String outcome = "";
    private volatile boolean failed;

    /** What was current on its thread before it. */
    volatile @Nullable Span outer;

    volatile @Nullable Span parent;
    volatile boolean kept;
    volatile @Nullable Object labelOfCause;

    @Nullable
    Object label;

    Span(@Nullable Tracer tracer, Trace.Kind kind, String text, Instant instant, long origin, @Nullable Span outer) {
        this.tracer = tracer;
        this.kind = kind;
        this.text = bounded(text);
        this.instant = instant;
        this.origin = origin;
        this.outer = outer;
        this.parent = outer;
        this.kept = tracer != null;
    }

    /** An exception as the trace gives it: the root cause, as the container's wrappers only repeat it. */
    public static String describe(Throwable thrown) {
        Throwable root = Causes.root(thrown);
        return root.getClass().getSimpleName() + (root.getMessage() == null ? "" : ": " + root.getMessage());
    }

    public void succeed(String how) {
        note(how, false);
    }

    public void fail(String why) {
        note(why, true);
    }

    public void end() {
        if (tracer != null && duration == null) {
            duration = Duration.ofNanos(System.nanoTime() - start);
            tracer.ended(this);
        }
    }

    @Override
    public Trace.Kind kind() {
        return kind;
    }

    @Override
    public String text() {
        return text;
    }

    @Override
    public String outcome() {
        return outcome;
    }

    @Override
    public boolean failed() {
        return failed;
    }

    @Override
    public Optional<Trace.Event> parent() {
        Span cause = parent;
        return cause != null && cause.kept ? Optional.of(cause) : Optional.empty();
    }

    @Override
    public String thread() {
        return thread;
    }

    @Override
    public Instant instant() {
        return instant;
    }

    @Override
    public Duration offset() {
        return Duration.ofNanos(start - origin);
    }

    @Override
    public Optional<Duration> duration() {
        return Optional.ofNullable(duration);
    }

    @Override
    public String toString() {
        return outcome.isEmpty() ? text : text + " -> " + outcome;
    }

    private void note(String how, boolean failure) {
        if (tracer != null) {
            outcome = bounded(how);
            failed = failure;
        }
    }

    private static String bounded(String text) {
        return Secrets.hideInStatement(text.length() > LONGEST_TEXT ? text.substring(0, LONGEST_TEXT) + "..." : text);
    }
}
