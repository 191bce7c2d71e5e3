package io.beanpot.internal.entry.testing;

import static java.util.Objects.requireNonNull;

import io.beanpot.internal.core.transaction.Transactions;
import io.beanpot.internal.support.lang.Tasks;
import io.beanpot.internal.support.problem.Problem;
import jakarta.transaction.Transaction;
import jakarta.transaction.Transactional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The transactions that the harness runs a test's code in. */
public record TestTransactions(Transactions transactions) {
    /** Whether the current transaction can only roll back. */
    public boolean isDoomed() {
        return transactions.isDoomed();
    }

    /** Begins a transaction, and gives what rolls it back unless the test has ended it. */
    public Runnable beginForRollback() {
        transactions.begin();
        transactions.markAsOfTest();
        Transaction own = requireNonNull(transactions.current());
        return () -> {
            if (own.equals(transactions.current())) {
                transactions.explain("the test has ended");
                transactions.rollback();
            }
        };
    }

    public void suspendDuring(Runnable work) {
        transactions.outside(Tasks.of(work::run));
    }

    /**
     * Gives a method the transaction that its annotation asks for: Transactions 2.0, 3.7. If it fails in a transaction of its
     * own, that goes to {@code failures}, since the end of the transaction may fail too.
     */
    public void run(Transactional asked, String place, TestCode code, Consumer<Throwable> failures) throws Throwable {
        TestCode inOwn = () -> inOwn(asked, place, code, failures);
        boolean present = transactions.current() != null;
        switch (asked.value()) {
            case REQUIRED -> (present ? code : inOwn).run();
            case REQUIRES_NEW -> outside(inOwn);
            case NOT_SUPPORTED -> outside(code);
            case SUPPORTS -> code.run();
            case MANDATORY, NEVER -> {
                if (present != (asked.value() == Transactional.TxType.MANDATORY)) {
                    throw new Problem(
                            place,
                            "is @Transactional(" + asked.value() + "), and the test has " + (present ? "a" : "no")
                                    + " transaction. Only the isolation ROLLBACK gives it one.");
                }
                code.run();
            }
        }
    }

    private void outside(TestCode code) throws Throwable {
        Transaction suspended = transactions.suspend();
        try {
            code.run();
        } finally {
            transactions.resume(suspended);
        }
    }

    private void inOwn(Transactional asked, String place, TestCode code, Consumer<Throwable> failures) {
        transactions.begin();
        transactions.markAsOfTest();
        try {
            code.run();
        } catch (Throwable failure) {
            failures.accept(failure);
            if (transactions.current() != null && rollsBack(asked, failure)) {
                transactions.blame(place, failure);
                transactions.setRollbackOnly();
            }
        }
        if (transactions.current() != null) { // The test may have ended it by itself.
            transactions.complete();
        }
    }

    private static boolean rollsBack(Transactional asked, Throwable failure) {
        return !isAmong(failure, asked.dontRollbackOn())
                && (failure instanceof RuntimeException
                        || failure instanceof Error
                        || isAmong(failure, asked.rollbackOn()));
    }

    private static boolean isAmong(Throwable failure, Class<?>[] types) {
        return Stream.of(types).anyMatch(type -> type.isInstance(failure));
    }
}
