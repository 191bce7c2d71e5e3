package io.beanpot.internal.core.transaction;

import com.arjuna.ats.arjuna.common.ObjectStoreEnvironmentBean;
import com.arjuna.ats.arjuna.common.Uid;
import com.arjuna.ats.arjuna.coordinator.ActionManager;
import com.arjuna.ats.arjuna.coordinator.ActionStatus;
import com.arjuna.ats.arjuna.coordinator.BasicAction;
import com.arjuna.ats.arjuna.coordinator.TxControl;
import com.arjuna.ats.arjuna.exceptions.ObjectStoreException;
import com.arjuna.ats.arjuna.objectstore.ObjectStoreAPI;
import com.arjuna.ats.arjuna.objectstore.StateStatus;
import com.arjuna.ats.arjuna.objectstore.StoreManager;
import com.arjuna.ats.internal.arjuna.objectstore.ShadowNoFileLockStore;
import com.arjuna.ats.internal.arjuna.objectstore.VolatileStore;
import com.arjuna.ats.jta.xa.XATxConverter;
import com.arjuna.ats.jta.xa.XidImple;
import io.beanpot.ContainerException;
import io.beanpot.internal.core.storage.DataFolder;
import io.beanpot.internal.support.problem.Causes;
import io.beanpot.internal.support.proxy.Proxies;
import io.beanpot.internal.support.reflect.Members;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import javax.transaction.xa.Xid;

/**
 * Narayana's log, as the record of which transactions were decided to commit. A record stays only where the second phase
 * was cut short, and then for good: a server that still holds a branch may be out of reach for any length of time.
 */
final class TransactionLog {
    private static final String TYPE = "/StateManager/BasicAction/TwoPhaseCoordinator/AtomicAction";

    private TransactionLog() {}

    /** Puts the log into the data folder, or else into memory. No transaction may be running. */
    static void install(Optional<DataFolder> folder) {
        try {
            ObjectStoreEnvironmentBean settings = new ObjectStoreEnvironmentBean();
            folder.ifPresent(
                    data -> settings.setObjectStoreDir(data.transactions().toString()));
            ObjectStoreAPI log = open(settings, folder);
            LastResourceLog.keepIn(
                    open(settings, folder)); // A store in memory has only one entry for each transaction.
            StoreManager.shutdown();
            var unused = new StoreManager(commitsOnly(log), new VolatileStore(settings), new VolatileStore(settings));
            TxControl.setXANodeName(folder.map(data -> data.node())
                    .orElse(DataFolder.node(ThreadLocalRandom.current().nextLong())));
        } catch (ObjectStoreException e) {
            throw new ContainerException("The transaction log does not open: " + Causes.summary(e), e);
        }
    }

    /** Whether a branch is this node's, and its transaction is no longer running. */
    static boolean isAbandoned(Xid branch) {
        XidImple xid = new XidImple(branch);
        return TxControl.getXANodeName().equals(XATxConverter.getNodeName(xid.getXID()))
                && ActionManager.manager().get(xid.getTransactionUid()) == null;
    }

    /** @param servers one of them may have taken the decision, as a {@link LastResource} */
    static boolean isCommitted(Xid branch, List<Recoverable> servers) throws Exception {
        Uid transaction = new XidImple(branch).getTransactionUid();
        return StoreManager.getRecoveryStore().currentState(transaction, TYPE) == StateStatus.OS_COMMITTED
                || LastResourceLog.confirm(transaction, servers);
    }

    private static ObjectStoreAPI open(ObjectStoreEnvironmentBean settings, Optional<DataFolder> folder)
            throws ObjectStoreException {
        return folder.isPresent() ? new ShadowNoFileLockStore(settings) : new VolatileStore(settings);
    }

    /**
     * Narayana also logs a transaction whose rollback went wrong, and that would read as a decision to commit. It even
     * takes a decision back, if the first resource to commit reports a rollback.
     */
    private static ObjectStoreAPI commitsOnly(ObjectStoreAPI log) {
        return Proxies.create(ObjectStoreAPI.class, (proxy, method, arguments) -> {
            if (!method.getName().equals("write_committed") || isCommitting((Uid) arguments[0])) {
                return Members.invoke(method, log, Proxies.arguments(arguments));
            }
            Uid transaction = (Uid) arguments[0];
            return log.currentState(transaction, TYPE) != StateStatus.OS_COMMITTED
                    || log.remove_committed(transaction, TYPE);
        });
    }

    private static boolean isCommitting(Uid transaction) {
        BasicAction action = ActionManager.manager().get(transaction);
        return action != null
                && (action.status() == ActionStatus.COMMITTING || action.status() == ActionStatus.COMMITTED);
    }
}
