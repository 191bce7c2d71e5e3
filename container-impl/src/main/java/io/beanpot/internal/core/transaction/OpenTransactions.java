package io.beanpot.internal.core.transaction;

import static java.util.Objects.requireNonNullElseGet;

import io.beanpot.Trace;
import io.beanpot.internal.core.monitor.LeakDetector;
import io.beanpot.internal.core.monitor.Monitor;
import io.beanpot.internal.core.monitor.Span;
import jakarta.transaction.Transaction;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Follows each transaction from its beginning to its end, for the trace and the leak check. */
final class OpenTransactions {

    /** A transaction in the trace, and the best reason so far why it may roll back. */
    private static final class Story {
        private final Span span;
        private volatile @Nullable String reason;
        private volatile boolean blamesException;

        Story(Span span) {
            this.span = span;
        }
    }

    private final Monitor monitor;
    private final Map<Transaction, Story> stories = new ConcurrentHashMap<>();

    OpenTransactions(Monitor monitor) {
        this.monitor = monitor;
    }

    void begun(Transaction transaction, AutoCloseable rollback) {
        monitor.leaks().opened(transaction, LeakDetector.Kind.TRANSACTION, "A transaction", rollback);
        if (monitor.tracer().isOn()) {
            stories.put(transaction, new Story(monitor.tracer().begin(Trace.Kind.TRANSACTION, "transaction")));
        }
    }

    /** The first exception is the best reason, even after a mark: libraries set one just before they throw. */
    void blame(Transaction transaction, Object culprit, Throwable thrown) {
        Story story = stories.get(transaction);
        if (story != null && !story.blamesException) {
            story.blamesException = true;
            story.reason = culprit + " threw " + Span.describe(thrown);
        }
    }

    void explain(Transaction transaction, String reason) {
        Story story = stories.get(transaction);
        if (story != null && story.reason == null) {
            story.reason = reason
                    + monitor.tracer().currentCall().map(call -> " in " + call).orElse("");
        }
    }

    void committed(Transaction transaction) {
        end(transaction, story -> story.span.succeed("committed"));
    }

    void failedToCommit(Transaction transaction, Exception failure) {
        end(
                transaction,
                story -> story.span.fail(CommitFailure.outcomeOf(failure) + ": "
                        + requireNonNullElseGet(story.reason, () -> Span.describe(CommitFailure.reasonOf(failure)))));
    }

    void rolledBack(Transaction transaction) {
        end(transaction, story -> story.span.fail("rolled back" + (story.reason == null ? "" : ": " + story.reason)));
    }

    private void end(Transaction transaction, Consumer<Story> outcome) {
        monitor.leaks().closed(transaction);
        Story story = stories.remove(transaction);
        if (story != null) {
            outcome.accept(story);
            story.span.end();
        }
    }
}
