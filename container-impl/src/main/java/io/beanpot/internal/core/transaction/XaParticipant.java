package io.beanpot.internal.core.transaction;

import static javax.transaction.xa.XAException.XAER_NOTA;
import static javax.transaction.xa.XAException.XAER_RMFAIL;
import static javax.transaction.xa.XAException.XA_HEURCOM;
import static javax.transaction.xa.XAException.XA_HEURHAZ;
import static javax.transaction.xa.XAException.XA_HEURMIX;
import static javax.transaction.xa.XAException.XA_HEURRB;
import static javax.transaction.xa.XAException.XA_RETRY;

import javax.transaction.xa.XAException;
import javax.transaction.xa.XAResource;
import javax.transaction.xa.Xid;

/**
 * A server's XA resource as Narayana gets it. Narayana takes each error code at its word, and drivers use some of them
 * for any failure. So only the codes that are beyond doubt get through, and a decision to commit is never taken back.
 */
final class XaParticipant extends ForwardingResource {
    private final String server;
    private final Runnable disconnect;
    private final Runnable leftToRecovery;

    /** @param disconnect gives up the connection, which is of no more use once it leaves a branch prepared */
    XaParticipant(XAResource resource, String server, Runnable disconnect, Runnable leftToRecovery) {
        super(resource);
        this.server = server;
        this.disconnect = disconnect;
        this.leftToRecovery = leftToRecovery;
    }

    @Override
    public int prepare(Xid xid) throws XAException {
        try {
            return super.prepare(xid);
        } catch (XAException e) {
            throw XaCodes.isRollback(e) ? e : XaCodes.failure(XAER_RMFAIL, e);
        }
    }

    @Override
    public void commit(Xid xid, boolean onePhase) throws XAException {
        try {
            super.commit(xid, onePhase);
        } catch (XAException e) {
            if (e.errorCode == XA_HEURCOM) {
                forgetAgreed(xid);
                return;
            }
            leftToRecovery.run();
            throw XaCodes.failure(onePhase ? afterOnePhase(e) : afterDecision(e), e);
        } catch (RuntimeException e) {
            leftToRecovery.run();
            throw XaCodes.failure(XA_HEURHAZ, e); // Narayana would report a commit.
        }
    }

    @Override
    public void rollback(Xid xid) throws XAException {
        if (LastResource.mayHaveDecided(xid)) {
            leftToRecovery.run();
            disconnect.run();
            throw XaCodes.failure(
                    XAER_RMFAIL,
                    new IllegalStateException("The branch on " + server
                            + " stays prepared until the data source without XA tells whether it has committed"));
        }
        try {
            super.rollback(xid);
        } catch (XAException e) {
            leftToRecovery.run();
            // Whatever else went wrong, nothing was decided, so recovery rolls back what is left.
            throw XaCodes.isRollback(e) || XaCodes.isHeuristic(e) || e.errorCode == XAER_NOTA
                    ? e
                    : XaCodes.failure(XAER_RMFAIL, e);
        }
    }

    @Override
    public String toString() {
        return server;
    }

    /** The transaction has committed, whether or not this works. */
    private void forgetAgreed(Xid xid) throws XAException {
        try {
            forget(xid);
        } catch (XAException e) {
            leftToRecovery.run();
            throw XaCodes.failure(XAER_RMFAIL, e);
        }
    }

    private static int afterOnePhase(XAException failure) {
        return XaCodes.isRollback(failure) || XaCodes.isHeuristic(failure) ? failure.errorCode : XA_HEURHAZ;
    }

    /** With each of these codes Narayana goes on to commit the other branches, and keeps its record for recovery. */
    private static int afterDecision(XAException failure) {
        return switch (failure.errorCode) {
            case XAER_RMFAIL, XA_RETRY -> XAER_RMFAIL;
            case XA_HEURRB, XA_HEURMIX -> XA_HEURMIX;
            default -> XaCodes.isRollback(failure) ? XA_HEURMIX : XA_HEURHAZ;
        };
    }
}
