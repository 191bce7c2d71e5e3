package io.beanpot.internal.core.transaction;

import io.beanpot.ContainerException;

/** The reason for a rollback where a statement failed, the application went on, and the database had aborted the transaction. */
public final class AbortedByDatabase extends ContainerException {
    private static final long serialVersionUID = 1L;

    public AbortedByDatabase(Object database, Throwable error) {
        super(
                "an SQL error was caught, but " + database + " had given up the whole transaction for it."
                        + " To go on after such an error, run the statement in a transaction of its own.",
                error);
    }
}
