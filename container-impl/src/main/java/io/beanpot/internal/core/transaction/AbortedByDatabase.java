package io.beanpot.internal.core.transaction;

import io.beanpot.ContainerException;

/** Why a transaction cannot commit: a statement failed, the application went on, and the database did not. */
public final class AbortedByDatabase extends ContainerException {
    private static final long serialVersionUID = 1L;

    public AbortedByDatabase(Object database, Throwable error) {
        super(
                "an SQL error was caught, but " + database + " had given up the whole transaction for it."
                        + " To go on after such an error, run the statement in a transaction of its own.",
                error);
    }
}
