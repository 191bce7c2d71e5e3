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
    private static final class Traced {
        private final Span span;
        private volatile @Nullable String reason;
        private volatile boolean blamesException;

        Traced(Span span) {
            this.span = span;
        }
    }

    private final Monitor monitor;
    private final Map<Transaction, Traced> traces = new ConcurrentHashMap<>();

    OpenTransactions(Monitor monitor) {
        this.monitor = monitor;
    }

    void begun(Transaction transaction, AutoCloseable rollback) {
        monitor.leaks().opened(transaction, LeakDetector.Kind.TRANSACTION, "A transaction", rollback);
        if (monitor.tracer().isOn()) {
            traces.put(transaction, new Traced(monitor.tracer().begin(Trace.Kind.TRANSACTION, "transaction")));
        }
    }

    /** The first exception is the best reason, even after a mark: libraries set one just before they throw. */
    void blame(Transaction transaction, Object culprit, Throwable thrown) {
        Traced traced = traces.get(transaction);
        if (traced != null && !traced.blamesException) {
            traced.blamesException = true;
            traced.reason = culprit + " threw " + Span.describe(thrown);
        }
    }

    void explain(Transaction transaction, String reason) {
        Traced traced = traces.get(transaction);
        if (traced != null && traced.reason == null) {
            traced.reason = reason
                    + monitor.tracer().currentCall().map(call -> " in " + call).orElse("");
        }
    }

    void committed(Transaction transaction) {
        end(transaction, traced -> traced.span.succeed("committed"));
    }

    void failedToCommit(Transaction transaction, Exception failure) {
        end(
                transaction,
                traced -> traced.span.fail(CommitFailure.outcomeOf(failure) + ": "
                        + requireNonNullElseGet(traced.reason, () -> Span.describe(CommitFailure.reasonOf(failure)))));
    }

    void rolledBack(Transaction transaction) {
        end(
                transaction,
                traced -> traced.span.fail("rolled back" + (traced.reason == null ? "" : ": " + traced.reason)));
    }

    private void end(Transaction transaction, Consumer<Traced> outcome) {
        monitor.leaks().closed(transaction);
        Traced traced = traces.remove(transaction);
        if (traced != null) {
            outcome.accept(traced);
            traced.span.end();
        }
    }
}
