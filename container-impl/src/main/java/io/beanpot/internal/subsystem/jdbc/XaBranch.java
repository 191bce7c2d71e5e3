package io.beanpot.internal.subsystem.jdbc;

import io.beanpot.internal.core.transaction.AbortedByDatabase;
import io.beanpot.internal.core.transaction.ForwardingResource;
import io.beanpot.internal.core.transaction.XaCodes;
import io.beanpot.internal.support.sql.H2Engine;
import java.sql.Connection;
import java.sql.SQLException;
import javax.transaction.xa.XAException;
import javax.transaction.xa.XAResource;
import javax.transaction.xa.Xid;

/**
 * A driver's XA resource. Drivers choose their error codes loosely, so these follow from the SQL state: pgjdbc, for one,
 * reports a shutdown during a commit as {@code XAER_RMERR}, which means that the branch has rolled back.
 */
final class XaBranch extends ForwardingResource {
    private final Connection connection;
    private final Database database;

    /** @param connection the driver's own */
    XaBranch(XAResource resource, Connection connection, Database database) {
        super(resource);
        this.connection = connection;
        this.database = database;
    }

    @Override
    public int prepare(Xid xid) throws XAException {
        verify(xid);
        return super.prepare(xid);
    }

    @Override
    public void commit(Xid xid, boolean onePhase) throws XAException {
        if (onePhase) {
            verify(xid);
        }
        try {
            super.commit(xid, onePhase);
        } catch (XAException e) {
            throw recode(e, onePhase);
        }
    }

    @Override
    public void rollback(Xid xid) throws XAException {
        try {
            H2Engine.guardRollback(connection, () -> super.rollback(xid));
        } catch (XAException e) {
            throw recode(e, false);
        } catch (SQLException e) {
            throw XaCodes.failure(XAException.XAER_RMFAIL, e);
        }
    }

    @Override
    public Xid[] recover(int flags) throws XAException {
        try {
            return super.recover(flags);
        } catch (XAException e) {
            throw recode(e, false);
        }
    }

    /** What a commit's failure means for a transaction that was not prepared. */
    static XAException afterCommit(SQLException failure) {
        return XaCodes.failure(
                SqlFailure.OUTCOME_UNKNOWN.is(failure) ? XAException.XAER_RMFAIL : XAException.XA_RBROLLBACK, failure);
    }

    private void verify(Xid xid) throws XAException {
        try {
            database.verify(connection);
        } catch (SQLException | AbortedByDatabase e) {
            XAException refusal = XaCodes.failure(XAException.XA_RBROLLBACK, e);
            try {
                rollback(xid);
            } catch (XAException alsoFailed) {
                refusal.addSuppressed(alsoFailed);
            }
            throw refusal;
        }
    }

    private static XAException recode(XAException failure, boolean onePhase) {
        if (XaCodes.isRollback(failure)
                || XaCodes.isHeuristic(failure)
                || !(failure.getCause() instanceof SQLException cause)) {
            return failure;
        } else if (onePhase) {
            return afterCommit(cause);
        } else if (SqlFailure.CONNECTION_LOST.is(cause)) {
            return XaCodes.failure(XAException.XAER_RMFAIL, failure);
        }
        return SqlFailure.MISSING_OBJECT.is(cause) ? XaCodes.failure(XAException.XAER_NOTA, failure) : failure;
    }
}
