package io.beanpot.internal.core.transaction;

import javax.transaction.xa.XAResource;

/** A server that may hold prepared branches of this node's transactions. Messages name it by its {@code toString}. */
public interface Recoverable {

    /** What recovery does with a server. */
    interface Scan {
        void on(XAResource resource) throws Exception;
    }

    /** Connects for the time of the scan. Without XA, it does nothing. */
    void recover(Scan scan) throws Exception;

    /** Whether it outlives this JVM, and so may hold branches that an earlier run has left. */
    boolean isDurable();

    /** What became of the {@link LocalTransaction} that gave a receipt. It throws if the server cannot tell yet. */
    default boolean hasCommitted(String receipt) throws Exception {
        throw new UnsupportedOperationException(this + " gives no receipts");
    }
}
