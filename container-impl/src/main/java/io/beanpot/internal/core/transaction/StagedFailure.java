package io.beanpot.internal.core.transaction;

import io.beanpot.ContainerException;
import io.beanpot.internal.core.transaction.CompletionCallbacks.BeforeAndAfter;
import jakarta.transaction.RollbackException;
import jakarta.transaction.Synchronization;
import jakarta.transaction.SystemException;
import jakarta.transaction.Transaction;
import java.util.List;
import java.util.logging.LogRecord;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.transaction.xa.XAException;
import javax.transaction.xa.Xid;

/** A failure that a test has asked for. It strikes last before the commit, when everything has been flushed. */
public enum StagedFailure {
    COMMIT {
        @Override
        void strike(Transaction transaction) {
            throw new ContainerException(MARK + "Commit() made it fail");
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

    private static final String MARK = "faults().failNext";

    /** Held on to, since the JDK forgets the filter of a logger that nobody refers to. */
    private static final List<java.util.logging.Logger> NARAYANA = Stream.of(
                    "com.arjuna.ats.arjuna", "com.arjuna.ats.jta")
            .map(java.util.logging.Logger::getLogger)
            .toList();

    /** Set on the committing thread from a staged refusal to the end of its transaction. */
    private static final ThreadLocal<Boolean> REFUSING = ThreadLocal.withInitial(() -> false);

    /** How Narayana's warnings begin that a prepare has failed, and that it rolls back. */
    private static final Pattern AFTER_REFUSAL = Pattern.compile("ARJUNA01207[35]:");

    static {
        NARAYANA.stream()
                .filter(logger -> logger.getFilter() == null)
                .forEach(logger -> logger.setFilter(entry -> !isAskedFor(entry)));
    }

    /** Narayana would warn of each staged failure, with a stack trace. */
    private static boolean isAskedFor(LogRecord entry) {
        return entry.getThrown() == null
                ? REFUSING.get()
                        && AFTER_REFUSAL
                                .matcher(String.valueOf(entry.getMessage()))
                                .lookingAt()
                : String.valueOf(entry.getThrown().getMessage()).startsWith(MARK);
    }

    abstract void strike(Transaction transaction);

    void stage(Transaction transaction) {
        Synchronization striking = new BeforeAndAfter(() -> strike(transaction), status -> REFUSING.remove());
        Narayana.registry().registerInterposedSynchronization(striking);
    }

    /** A resource that votes against the commit. */
    private static final class Refuser implements PassiveResource {
        @Override
        public int prepare(Xid xid) throws XAException {
            REFUSING.set(true);
            XAException refusal = new XAException(MARK + "Prepare() made it fail");
            refusal.errorCode = XAException.XA_RBROLLBACK;
            throw refusal;
        }

        /** A transaction's only resource is not asked to prepare. */
        @Override
        public void commit(Xid xid, boolean onePhase) throws XAException {
            prepare(xid);
        }

        @Override
        public void rollback(Xid xid) {}
    }
}
