package io.beanpot.internal.core.transaction;

import io.beanpot.ContainerException;
import io.beanpot.internal.support.problem.Causes;
import jakarta.transaction.HeuristicRollbackException;
import jakarta.transaction.RollbackException;
import java.util.Optional;
import java.util.stream.Stream;

/** Explains a commit that failed: its transaction has rolled back, or its outcome is unknown. */
public final class CommitFailure extends ContainerException {
    private static final long serialVersionUID = 1L;

    private final boolean rolledBack;

    CommitFailure(String reason) {
        super("The transaction did not commit: " + reason, null);
        this.rolledBack = true;
    }

    CommitFailure(Exception failure) {
        super("The transaction " + outcomeOf(failure) + ": " + Causes.summary(reasonOf(failure)), failure);
        this.rolledBack = isRollback(failure);
    }

    /** Whether it is certain that nothing was committed. */
    public boolean isRolledBack() {
        return rolledBack;
    }

    /** Whether the reason is an SQL error that the application had already been given. */
    public boolean followsCaughtError() {
        return Optional.ofNullable(getCause()).map(CommitFailure::reasonOf).stream()
                .flatMap(reason -> Causes.of(reason).stream())
                .anyMatch(AbortedByDatabase.class::isInstance);
    }

    static String outcomeOf(Exception failure) {
        return isRollback(failure) ? "did not commit" : "may have committed, in whole or in part";
    }

    /** Narayana's own message says nothing. The reason is its cause, or a resource's failure that it suppressed. */
    static Throwable reasonOf(Throwable failure) {
        return Stream.concat(Stream.ofNullable(failure.getCause()), Stream.of(failure.getSuppressed()))
                .findFirst()
                .orElse(failure);
    }

    private static boolean isRollback(Exception failure) {
        return failure instanceof RollbackException || failure instanceof HeuristicRollbackException;
    }
}
