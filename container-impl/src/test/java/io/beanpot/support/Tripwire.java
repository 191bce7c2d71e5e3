package io.beanpot.servers;

import javax.transaction.xa.XAResource;
import javax.transaction.xa.Xid;

/** A resource that only marks a moment of the two-phase commit. */
record Tripwire(String phase, Runnable action) implements XAResource {

    @Override
    public int prepare(Xid xid) {
        reach("prepare");
        return XA_OK;
    }

    @Override
    public void commit(Xid xid, boolean onePhase) {
        reach("commit");
    }

    private void reach(String reached) {
        if (reached.equals(phase)) {
            action.run();
        }
    }

    @Override
    public void start(Xid xid, int flags) {}

    @Override
    public void end(Xid xid, int flags) {}

    @Override
    public void rollback(Xid xid) {}

    @Override
    public void forget(Xid xid) {}

    @Override
    public Xid[] recover(int flags) {
        return new Xid[0];
    }

    @Override
    public boolean isSameRM(XAResource other) {
        return false;
    }

    @Override
    public int getTransactionTimeout() {
        return 0;
    }

    @Override
    public boolean setTransactionTimeout(int seconds) {
        return false;
    }
}
