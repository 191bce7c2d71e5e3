package io.beanpot.internal.transaction;

import io.beanpot.ContainerException;
import jakarta.transaction.RollbackException;
import jakarta.transaction.Synchronization;
import jakarta.transaction.SystemException;
import jakarta.transaction.Transaction;
import javax.transaction.xa.XAException;
import javax.transaction.xa.XAResource;
import javax.transaction.xa.Xid;

/** A failure that a test has asked for. It strikes last before the commit, when everything has been flushed. */
public enum StagedFailure {
    COMMIT {
        @Override
        void strike(Transaction transaction) {
            throw new ContainerException("faults().failNextCommit() made it fail");
        }
    },
    PREPARE {
        @Override
        void strike(Transaction transaction) {
            try {
                transaction.enlistResource(new Refuser());
            } catch (RollbackException | SystemException e) {
                throw new ContainerException("faults().failNextPrepare() could not enlist its resource", e);
            }
        }
    };

    abstract void strike(Transaction transaction);

    void stage(Transaction transaction) {
        Narayana.registry().registerInterposedSynchronization(new Synchronization() {
            @Override
            public void beforeCompletion() {
                strike(transaction);
            }

            @Override
            public void afterCompletion(int status) {}
        });
    }

    /** A resource that votes against the commit. */
    private static final class Refuser implements XAResource {
        @Override
        public int prepare(Xid xid) throws XAException {
            XAException refusal = new XAException("faults().failNextPrepare() made it fail");
            refusal.errorCode = XAException.XA_RBROLLBACK;
            throw refusal;
        }

        /** A transaction's only resource is not asked to prepare. */
        @Override
        public void commit(Xid xid, boolean onePhase) throws XAException {
            prepare(xid);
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
            return equals(other);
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
}
