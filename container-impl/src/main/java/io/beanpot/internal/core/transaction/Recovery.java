package io.beanpot.internal.core.transaction;

import com.arjuna.ats.jta.xa.XidImple;
import io.beanpot.internal.core.work.Threads;
import io.beanpot.internal.support.problem.Causes;
import io.beanpot.internal.support.problem.Problems;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import javax.transaction.xa.XAException;
import javax.transaction.xa.XAResource;
import javax.transaction.xa.Xid;

/**
 * Finds the branches that a crash or a lost connection has left prepared: those of a logged transaction commit, and
 * the others roll back. What fails is reported once and tried again, and holds up no other branch or server.
 */
public final class Recovery implements AutoCloseable {
    private static final System.Logger LOG = System.getLogger(Recovery.class.getName());

    private final Transactions transactions;
    private final List<Source> sources = new ArrayList<>();
    private final Duration interval;
    private final CountDownLatch closed = new CountDownLatch(1);
    private final Thread thread = Threads.daemon("beanpot-recovery", this::repeat);

    /** The servers and branches whose failure has been reported. */
    private final Set<String> failing = new HashSet<>();

    /** The servers of one kind, such as the databases. */
    public interface Source {
        /** Whether any outlives the container, and so may be left with a transaction in doubt. */
        boolean anyLasts();

        /** Those that may hold a prepared branch. */
        List<Recoverable> recoverable();
    }

    public Recovery(Transactions transactions, Duration interval) {
        this.transactions = transactions;
        this.interval = interval;
    }

    public void add(Source source) {
        sources.add(source);
    }

    /** Recovers now, before the application can meet the locks of a prepared branch, and from then on at intervals. */
    public void start(Problems problems) {
        if (sources.stream().noneMatch(Source::anyLasts)) {
            return;
        }
        pass((server, unreachable) -> problems.add(
                server.toString(),
                "its transactions cannot be recovered: " + Causes.summary(unreachable),
                unreachable));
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
                pass(this::reportOutage);
            }
            if (transactions.hasLeftBranches()) { // A log in memory is about to be lost.
                pass(this::reportOutage);
            }
        } catch (InterruptedException e) {
            LOG.log(System.Logger.Level.WARNING, "Recovery was interrupted, and ends", e);
        }
    }

    private void pass(BiConsumer<Recoverable, Exception> ifUnreachable) {
        for (Recoverable server : servers()) {
            try {
                if (server.isDurable() || transactions.hasLeftBranches()) {
                    server.recover(resource -> settleAll(server, resource));
                }
            } catch (Exception e) {
                ifUnreachable.accept(server, e);
            }
        }
    }

    private void settleAll(Recoverable server, XAResource resource) {
        try {
            for (Xid branch : scan(resource)) {
                // It may have ended since the first scan. And H2 settles only one branch for each scan.
                if (TransactionLog.isAbandoned(branch)
                        && scan(resource).stream().map(XidImple::new).anyMatch(new XidImple(branch)::equals)) {
                    settle(server, resource, branch);
                }
            }
            failing.remove(server.toString());
        } catch (XAException e) {
            if (e.errorCode == XAException.XAER_RMFAIL) {
                reportOutage(server, e);
            } else {
                report(
                        server.toString(),
                        "Recovery cannot list the prepared transactions of " + server + ": " + XaCodes.describe(e)
                                + ". Those that a crash leaves there keep their locks. Let its user list them:"
                                + " MySQL asks for XA_RECOVER_ADMIN, and Oracle for DBA_PENDING_TRANSACTIONS.");
            }
        }
    }

    private void settle(Recoverable server, XAResource resource, Xid branch) {
        String subject = "the transaction " + BranchCompletion.nameOf(branch) + " on " + server;
        try {
            new BranchCompletion(server, resource, branch, TransactionLog.isCommitted(branch, servers())).run();
            failing.remove(subject);
        } catch (Exception e) {
            report(subject, "Recovery of " + subject + " failed, and is tried again: " + XaCodes.describe(e));
        }
    }

    private void reportOutage(Recoverable server, Exception failure) {
        report(server.toString(), "Recovery of " + server + " failed, and is tried again: " + Causes.summary(failure));
    }

    private void report(String subject, String message) {
        LOG.log(failing.add(subject) ? System.Logger.Level.WARNING : System.Logger.Level.DEBUG, message);
    }

    private static List<Xid> scan(XAResource resource) throws XAException {
        Xid[] prepared = resource.recover(XAResource.TMSTARTRSCAN | XAResource.TMENDRSCAN);
        return prepared == null ? List.of() : List.of(prepared);
    }

    private List<Recoverable> servers() {
        return sources.stream().flatMap(source -> source.recoverable().stream()).toList();
    }
}
