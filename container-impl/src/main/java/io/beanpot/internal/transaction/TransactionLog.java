package io.beanpot.internal.transaction;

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
import io.beanpot.internal.problem.Causes;
import io.beanpot.internal.proxy.Proxies;
import io.beanpot.internal.reflect.Members;
import io.beanpot.internal.storage.DataFolder;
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
            ObjectStoreAPI log = folder.isPresent() ? new ShadowNoFileLockStore(settings) : new VolatileStore(settings);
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

    static boolean isCommitted(Xid branch) throws ObjectStoreException {
        return StoreManager.getRecoveryStore().currentState(new XidImple(branch).getTransactionUid(), TYPE)
                == StateStatus.OS_COMMITTED;
    }

    /** Narayana also logs a transaction whose rollback went wrong, and that would read as a decision to commit. */
    private static ObjectStoreAPI commitsOnly(ObjectStoreAPI log) {
        return Proxies.create(ObjectStoreAPI.class, (proxy, method, arguments) -> {
            BasicAction action = method.getName().equals("write_committed")
                    ? ActionManager.manager().get((Uid) arguments[0])
                    : null;
            boolean undecided = action != null
                    && action.status() != ActionStatus.COMMITTING
                    && action.status() != ActionStatus.COMMITTED;
            return undecided ? true : Members.invoke(method, log, Proxies.arguments(arguments));
        });
    }
}
