package io.beanpot.internal.core.transaction;

import java.util.Optional;
import javax.transaction.xa.XAException;

/** The work of a transaction on a server that is reached without XA. */
public interface LocalTransaction {
    Recoverable server();

    /** Throws if the server would answer a commit by rolling back. */
    void verify() throws XAException;

    /** What the server can later be asked with whether this has committed, unless it has no such thing. */
    Optional<String> receipt() throws XAException;

    /** Throws one of {@code XA_RB*} if it has certainly not committed, and another code if it may have. */
    void commit() throws XAException;

    void rollback() throws XAException;
}
