package io.beanpot.internal.core.transaction;

import javax.transaction.xa.XAResource;
import javax.transaction.xa.Xid;

/** An XA resource that has no branch to begin, end or recover. It only acts in the steps of a commit. */
public interface PassiveResource extends XAResource {
    @Override
    default void start(Xid xid, int flags) {}

    @Override
    default void end(Xid xid, int flags) {}

    @Override
    default void forget(Xid xid) {}

    @Override
    default Xid[] recover(int flags) {
        return new Xid[0];
    }

    @Override
    default boolean isSameRM(XAResource other) {
        return false;
    }

    @Override
    default int getTransactionTimeout() {
        return 0;
    }

    @Override
    default boolean setTransactionTimeout(int seconds) {
        return false;
    }
}
