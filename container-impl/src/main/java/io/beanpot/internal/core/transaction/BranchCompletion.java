package io.beanpot.internal.core.transaction;

import static java.lang.System.Logger.Level.DEBUG;
import static java.lang.System.Logger.Level.ERROR;
import static java.lang.System.Logger.Level.INFO;
import static java.lang.System.Logger.Level.WARNING;

import com.arjuna.ats.jta.xa.XidImple;
import javax.transaction.xa.XAException;
import javax.transaction.xa.XAResource;
import javax.transaction.xa.Xid;

/** Ends one prepared branch as was decided, and treats the server's answer as the XA specification asks. */
record BranchCompletion(Recoverable server, XAResource resource, Xid branch, boolean commit) {
    private static final System.Logger LOG = System.getLogger(Recovery.class.getName());

    /** Throws if the branch is still there, to be tried again. */
    void run() throws XAException {
        try {
            if (commit) {
                resource.commit(branch, false);
            } else {
                resource.rollback(branch);
            }
            succeed();
        } catch (XAException e) {
            if (XaCodes.isHeuristic(e)) {
                afterHeuristic(e);
            } else if (XaCodes.isRollback(e)) {
                afterRollback(e);
            } else if (e.errorCode == XAException.XAER_NOTA) {
                LOG.log(DEBUG, "{0} has just ended the branch {1} by itself", server, nameOf(branch));
            } else {
                throw e;
            }
        }
    }

    /** As Narayana's own messages name a transaction. */
    static String nameOf(Xid branch) {
        return new XidImple(branch).getTransactionUid().stringForm();
    }

    private void afterHeuristic(XAException answer) throws XAException {
        if (answer.errorCode == (commit ? XAException.XA_HEURCOM : XAException.XA_HEURRB)) {
            succeed();
        } else {
            LOG.log(
                    ERROR,
                    "The transaction {0} has {1}, but {2} had ended its part otherwise, or may have ({3})."
                            + " Compare its data with that of the other servers.",
                    nameOf(branch),
                    outcome(),
                    server,
                    XaCodes.describe(answer));
        }
        try {
            resource.forget(branch);
        } catch (XAException e) {
            if (e.errorCode != XAException.XAER_NOTA) {
                throw e;
            }
        }
    }

    private void afterRollback(XAException answer) {
        if (commit) {
            LOG.log(
                    WARNING,
                    "The transaction {0} has committed, but {1} has rolled its part back ({2})."
                            + " MariaDB does so with a part that only read. If it wrote, that is lost.",
                    nameOf(branch),
                    server,
                    XaCodes.describe(answer));
        } else {
            succeed();
        }
    }

    private void succeed() {
        LOG.log(INFO, "Recovered a transaction that was in doubt on {0}: {1}", server, outcome());
    }

    private String outcome() {
        return commit ? "committed" : "rolled back";
    }
}
