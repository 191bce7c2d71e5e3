package io.beanpot.internal.core.transaction;

import com.arjuna.ats.internal.jta.transaction.arjunacore.TransactionImple;
import com.arjuna.ats.jta.resources.LastResourceCommitOptimisation;
import com.arjuna.ats.jta.xa.XidImple;
import jakarta.transaction.RollbackException;
import jakarta.transaction.Status;
import jakarta.transaction.SystemException;
import jakarta.transaction.Transaction;
import java.util.Optional;
import javax.transaction.xa.XAException;
import javax.transaction.xa.Xid;
import org.jspecify.annotations.Nullable;

/**
 * A transaction's one resource without XA. It commits when all others are prepared, and so decides for them.
 *
 * <p>Narayana logs that decision only afterwards, and takes a lost connection for a rollback. Where the server gives
 * a receipt, that is logged before the commit, so that the others can stay prepared until the server has been asked.
 */
final class LastResource implements PassiveResource, LastResourceCommitOptimisation {
    private enum State {
        OPEN,
        ROLLED_BACK,
        COMMITTED,
        UNKNOWN
    }

    private final TransactionImple transaction;
    private final LocalTransaction local;
    private volatile State state = State.OPEN;
    private volatile Optional<String> receipt = Optional.empty();

    private LastResource(TransactionImple transaction, LocalTransaction local) {
        this.transaction = transaction;
        this.local = local;
    }

    static void enlist(Transaction transaction, LocalTransaction local) throws RollbackException, SystemException {
        Optional<LastResource> other = of(transaction);
        if (other.isPresent()) {
            transaction.setRollbackOnly();
            throw new RollbackException("A transaction can have only one data source without XA, and this one has "
                    + other.get().local.server() + ". Give one of them an XADataSource as its class.");
        }
        LastResource last = new LastResource((TransactionImple) transaction, local);
        if (!transaction.enlistResource(last)) {
            throw new RollbackException("The transaction refuses " + local.server());
        }
        last.transaction.putTxLocalResource(LastResource.class, last);
    }

    static Optional<LastResource> of(@Nullable Transaction transaction) {
        return Optional.ofNullable((TransactionImple) transaction)
                .map(own -> (LastResource) own.getTxLocalResource(LastResource.class));
    }

    /** Whether a prepared branch must be left to recovery, though Narayana wants it rolled back. */
    static boolean mayHaveDecided(Xid branch) {
        return of(TransactionImple.getTransaction(new XidImple(branch).getTransactionUid()))
                .filter(last -> last.receipt.isPresent() && last.mayHaveCommitted())
                .isPresent();
    }

    boolean mayHaveCommitted() {
        return state == State.COMMITTED || state == State.UNKNOWN;
    }

    /** Follows the end of the transaction, unless that is in doubt. */
    void dropReceipt() {
        if (receipt.isPresent()) {
            LastResourceLog.remove(transaction.get_uid());
        }
    }

    @Override
    public int prepare(Xid xid) {
        throw new IllegalStateException("Narayana does not prepare a last resource");
    }

    @Override
    public void commit(Xid xid, boolean onePhase) throws XAException {
        getReady();
        state = State.UNKNOWN;
        try {
            local.commit();
        } catch (XAException e) {
            Optional<Boolean> committed = XaCodes.isRollback(e) ? Optional.of(false) : askServer(e);
            if (committed.isEmpty()) {
                throw XaCodes.failure(XAException.XAER_RMFAIL, e);
            } else if (!committed.get()) {
                state = State.ROLLED_BACK;
                throw XaCodes.failure(XAException.XA_RBROLLBACK, e);
            }
        } catch (RuntimeException e) {
            throw XaCodes.failure(XAException.XAER_RMFAIL, e);
        }
        state = State.COMMITTED;
    }

    @Override
    public void rollback(Xid xid) throws XAException {
        if (state == State.OPEN) {
            state = State.ROLLED_BACK;
            local.rollback();
        }
    }

    @Override
    public String toString() {
        return local.server().toString();
    }

    private void getReady() throws XAException {
        try {
            local.verify();
            if (transaction.getStatus() == Status.STATUS_PREPARING) { // Otherwise no other resource waits.
                receipt = local.receipt();
                receipt.ifPresent(text -> LastResourceLog.add(transaction.get_uid(), local.server(), text));
            }
        } catch (XAException | SystemException | RuntimeException e) {
            XAException refusal = XaCodes.failure(XAException.XA_RBROLLBACK, e);
            state = State.ROLLED_BACK;
            try {
                local.rollback();
            } catch (XAException alsoFailed) {
                refusal.addSuppressed(alsoFailed);
            }
            throw refusal;
        }
    }

    private Optional<Boolean> askServer(XAException lost) {
        try {
            return receipt.isEmpty()
                    ? Optional.empty()
                    : Optional.of(local.server().hasCommitted(receipt.get()));
        } catch (Exception e) {
            lost.addSuppressed(e);
            return Optional.empty();
        }
    }
}
