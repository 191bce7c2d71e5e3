package io.beanpot.compatibility.recording;

import io.beanpot.Action;
import io.beanpot.EmbeddedContainer;
import jakarta.annotation.PostConstruct;
import jakarta.annotation.Resource;
import jakarta.ejb.Singleton;
import jakarta.ejb.Startup;
import jakarta.enterprise.concurrent.ManagedExecutorService;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import jakarta.transaction.TransactionManager;
import java.util.concurrent.Semaphore;
import javax.transaction.xa.XAResource;
import javax.transaction.xa.Xid;

/**
 * Leaves two transactions prepared on the database and the broker, each with a row and a message: one that is logged as
 * committed, and one that is not. Each prints a line when the process can be killed.
 */
@Singleton
@Startup
public class StalledCommits {
    @Inject
    EmbeddedContainer container;

    @PersistenceContext
    EntityManager entities;

    @Resource
    TransactionManager transactions;

    @Resource
    ManagedExecutorService executor;

    /** Resources prepare and commit in the order of their enlistment. */
    @PostConstruct
    void begin() {
        executor.execute(() -> inTransaction(() -> {
            transactions.getTransaction().enlistResource(new Stall("commit"));
            store("decided");
        }));
        executor.execute(() -> inTransaction(() -> {
            store("undecided");
            transactions.getTransaction().enlistResource(new Stall("prepare"));
        }));
    }

    private void inTransaction(Action<Exception> work) {
        try {
            container.inTransaction(work);
        } catch (Exception e) {
            throw new IllegalStateException(e);
        }
    }

    private void store(String label) {
        entities.persist(new Parcel(label));
        entities.flush();
        container.messages().send("receipts", label);
    }

    /** A resource that never returns from one phase. */
    private record Stall(String phase) implements XAResource {
        private void enter(String entered) {
            if (entered.equals(phase)) {
                System.out.println("Stalled in " + phase);
                new Semaphore(0).acquireUninterruptibly();
            }
        }

        @Override
        public int prepare(Xid xid) {
            enter("prepare");
            return XA_OK;
        }

        @Override
        public void commit(Xid xid, boolean onePhase) {
            enter("commit");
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
}
