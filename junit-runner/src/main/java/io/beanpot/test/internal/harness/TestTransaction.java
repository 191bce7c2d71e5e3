package io.beanpot.test.internal.harness;

import io.beanpot.internal.core.transaction.Transactions;
import io.beanpot.internal.support.problem.Problem;
import jakarta.transaction.Transaction;
import jakarta.transaction.Transactional;
import java.util.stream.Stream;

/** Gives a method of a test the transaction that its {@link Transactional} asks for: Transactions 2.0, 3.7. */
record TestTransaction(Transactions transactions, Transactional asked, String place) {
    void run(Body body) throws Throwable {
        boolean present = transactions.current() != null;
        switch (asked.value()) {
            case REQUIRED -> (present ? body : (Body) () -> inOwn(body)).run();
            case REQUIRES_NEW -> outside(() -> inOwn(body));
            case NOT_SUPPORTED -> outside(body);
            case SUPPORTS -> body.run();
            case MANDATORY, NEVER -> {
                if (present != (asked.value() == Transactional.TxType.MANDATORY)) {
                    throw new Problem(
                            place,
                            "is @Transactional(" + asked.value() + "), and the test has " + (present ? "a" : "no")
                                    + " transaction. Only the isolation ROLLBACK gives it one.");
                }
                body.run();
            }
        }
    }

    private void outside(Body body) throws Throwable {
        Transaction suspended = transactions.suspend();
        try {
            body.run();
        } finally {
            transactions.resume(suspended);
        }
    }

    private void inOwn(Body body) throws Throwable {
        Failures failures = new Failures();
        transactions.begin();
        failures.run(body);
        if (transactions.current() != null) { // The test may have ended it by itself.
            failures.first().filter(this::rollsBack).ifPresent(failure -> {
                transactions.blame(place, failure);
                transactions.setRollbackOnly();
            });
            failures.run(transactions::complete);
        }
        failures.rethrow();
    }

    private boolean rollsBack(Throwable failure) {
        return !isAmong(failure, asked.dontRollbackOn())
                && (failure instanceof RuntimeException
                        || failure instanceof Error
                        || isAmong(failure, asked.rollbackOn()));
    }

    private static boolean isAmong(Throwable failure, Class<?>[] types) {
        return Stream.of(types).anyMatch(type -> type.isInstance(failure));
    }
}
