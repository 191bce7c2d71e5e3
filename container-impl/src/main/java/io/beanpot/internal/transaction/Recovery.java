package io.beanpot.internal.transaction;

import com.arjuna.ats.arjuna.exceptions.ObjectStoreException;
import com.arjuna.ats.jta.xa.XidImple;
import io.beanpot.internal.problem.Causes;
import io.beanpot.internal.problem.Problems;
import io.beanpot.internal.work.Threads;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import javax.transaction.xa.XAException;
import javax.transaction.xa.XAResource;
import javax.transaction.xa.Xid;

/**
 * Settles the branches that a crash or a lost connection has left prepared: those of a logged transaction commit, and
 * the others roll back. Narayana's own recovery would do the same, but only after two passes with a pause between them.
 */
public final class Recovery implements AutoCloseable {
    private static final System.Logger LOG = System.getLogger(Recovery.class.getName());

    private final Supplier<List<Recoverable>> servers;
    private final Duration interval;
    private final CountDownLatch closed = new CountDownLatch(1);
    private final Set<Recoverable> failing = new HashSet<>();
    private final Thread thread = Threads.daemon("beanpot-recovery", this::repeat);

    public Recovery(Supplier<List<Recoverable>> servers, Duration interval) {
        this.servers = servers;
        this.interval = interval;
    }

    /** Recovers now, before the application can meet the locks of a prepared branch, and from then on at intervals. */
    public void start(Problems problems) {
        for (Recoverable server : servers.get()) {
            try {
                server.recover(resource -> settleAll(resource, server));
            } catch (Exception e) {
                problems.add(server.toString(), "its transactions cannot be recovered: " + Causes.summary(e), e);
            }
        }
        thread.start();
    }

    @Override
    public void close() {
        closed.countDown();
        Threads.join(thread, Duration.ofSeconds(15));
    }

    private void repeat() {
        try {
            while (!closed.await(interval.toMillis(), TimeUnit.MILLISECONDS)) {
                servers.get().forEach(this::retry);
            }
        } catch (InterruptedException e) {
            LOG.log(System.Logger.Level.WARNING, "Recovery was interrupted, and ends", e);
        }
    }

    private void retry(Recoverable server) {
        try {
            server.recover(resource -> settleAll(resource, server));
            failing.remove(server);
        } catch (Exception e) {
            LOG.log(
                    failing.add(server) ? System.Logger.Level.WARNING : System.Logger.Level.DEBUG,
                    "Recovery of {0} failed, and is tried again: {1}",
                    server,
                    Causes.summary(e));
        }
    }

    private static void settleAll(XAResource resource, Recoverable server) throws XAException, ObjectStoreException {
        for (Xid branch : scan(resource)) {
            // It may have ended since the first scan. And H2 settles only one branch for each scan.
            if (TransactionLog.isAbandoned(branch)
                    && scan(resource).stream().map(XidImple::new).anyMatch(new XidImple(branch)::equals)) {
                boolean commit = TransactionLog.isCommitted(branch);
                if (commit) {
                    resource.commit(branch, false);
                } else {
                    resource.rollback(branch);
                }
                LOG.log(
                        System.Logger.Level.INFO,
                        "Recovered a transaction that was in doubt on {0}: {1}",
                        server,
                        commit ? "committed" : "rolled back");
            }
        }
    }

    private static List<Xid> scan(XAResource resource) throws XAException {
        Xid[] prepared = resource.recover(XAResource.TMSTARTRSCAN | XAResource.TMENDRSCAN);
        return prepared == null ? List.of() : List.of(prepared);
    }
}
