package io.beanpot.internal.core.transaction;

import javax.transaction.xa.XAException;
import javax.transaction.xa.XAResource;
import javax.transaction.xa.Xid;

/** An XA resource that passes each call on to another. A subclass overrides the calls that it has a part in. */
public abstract class ForwardingResource implements XAResource {
    private final XAResource target;

    protected ForwardingResource(XAResource target) {
        this.target = target;
    }

    @Override
    public void start(Xid xid, int flags) throws XAException {
        target.start(xid, flags);
    }

    @Override
    public void end(Xid xid, int flags) throws XAException {
        target.end(xid, flags);
    }

    @Override
    public int prepare(Xid xid) throws XAException {
        return target.prepare(xid);
    }

    @Override
    public void commit(Xid xid, boolean onePhase) throws XAException {
        target.commit(xid, onePhase);
    }

    @Override
    public void rollback(Xid xid) throws XAException {
        target.rollback(xid);
    }

    @Override
    public void forget(Xid xid) throws XAException {
        target.forget(xid);
    }

    @Override
    public Xid[] recover(int flags) throws XAException {
        return target.recover(flags);
    }

    @Override
    public boolean isSameRM(XAResource other) throws XAException {
        return target.isSameRM(other instanceof ForwardingResource wrapper ? wrapper.target : other);
    }

    @Override
    public int getTransactionTimeout() throws XAException {
        return target.getTransactionTimeout();
    }

    @Override
    public boolean setTransactionTimeout(int seconds) throws XAException {
        return target.setTransactionTimeout(seconds);
    }
}
