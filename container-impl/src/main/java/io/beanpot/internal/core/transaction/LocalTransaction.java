package io.beanpot.internal.core.transaction;

import java.util.Optional;
import javax.transaction.xa.XAException;

/** The work of a transaction on a server that is reached without XA. */
public interface LocalTransaction {
    Recoverable server();

    /** Throws if the server would answer a commit by rolling back. */
    void verify() throws XAException;

    /** An id for {@link Recoverable#hasCommitted}, if the server has such ids. */
    Optional<String> receipt() throws XAException;

    /** Throws one of {@code XA_RB*} if it has certainly not committed, and another code if it may have. */
    void commit() throws XAException;

    void rollback() throws XAException;
}
