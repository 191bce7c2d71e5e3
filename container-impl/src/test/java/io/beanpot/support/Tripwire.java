package io.beanpot.support;

import io.beanpot.internal.core.transaction.PassiveResource;
import javax.transaction.xa.Xid;

/** A resource that only marks a moment of the two-phase commit. */
public record Tripwire(String phase, Runnable action) implements PassiveResource {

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
    public void rollback(Xid xid) {}
}
