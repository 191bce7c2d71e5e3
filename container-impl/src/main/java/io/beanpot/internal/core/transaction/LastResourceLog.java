package io.beanpot.internal.core.transaction;

import static java.util.Objects.requireNonNull;

import com.arjuna.ats.arjuna.common.Uid;
import com.arjuna.ats.arjuna.exceptions.ObjectStoreException;
import com.arjuna.ats.arjuna.objectstore.ObjectStoreAPI;
import com.arjuna.ats.arjuna.objectstore.StateStatus;
import com.arjuna.ats.arjuna.state.InputObjectState;
import com.arjuna.ats.arjuna.state.OutputObjectState;
import io.beanpot.ContainerException;
import io.beanpot.internal.support.problem.Causes;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The part of the transaction log that says which server to ask about a commit without XA: see {@link LastResource}. */
final class LastResourceLog {
    private static final String TYPE = "/Beanpot/Receipt";

    /** In place of a receipt that the server has confirmed. It would forget the transaction in the end. */
    private static final String CONFIRMED = "";

    private static volatile @Nullable ObjectStoreAPI store;

    private LastResourceLog() {}

    static void keepIn(ObjectStoreAPI log) {
        store = log;
    }

    static void add(Uid transaction, Recoverable server, String receipt) {
        try {
            OutputObjectState entry = new OutputObjectState(transaction, TYPE);
            entry.packString(server.toString());
            entry.packString(receipt);
            if (!store().write_committed(transaction, TYPE, entry)) {
                throw new IOException("the store refuses the entry");
            }
        } catch (IOException | ObjectStoreException e) {
            throw new ContainerException("The transaction log cannot be written: " + Causes.summary(e), e);
        }
    }

    /** A receipt that stays behind does no harm, since its server gives the same answer. */
    static void remove(Uid transaction) {
        try {
            if (has(transaction)) {
                store().remove_committed(transaction, TYPE);
            }
        } catch (ObjectStoreException e) {
            System.getLogger(LastResourceLog.class.getName())
                    .log(System.Logger.Level.WARNING, "An entry stays in the transaction log", e);
        }
    }

    /** Whether a transaction has a receipt that its server confirms. It throws while the server cannot tell. */
    static boolean confirm(Uid transaction, List<Recoverable> servers) throws Exception {
        if (!has(transaction)) {
            return false;
        }
        InputObjectState entry = store().read_committed(transaction, TYPE);
        String name = entry.unpackString();
        String receipt = entry.unpackString();
        if (receipt.equals(CONFIRMED)) {
            return true;
        }
        Recoverable server = servers.stream()
                .filter(candidate -> candidate.toString().equals(name))
                .findFirst()
                .orElseThrow(() -> new ContainerException(
                        "only " + name + " knows whether it has committed, and the application no longer has that"));
        boolean committed = server.hasCommitted(receipt);
        if (committed) {
            add(transaction, server, CONFIRMED);
        } else {
            remove(transaction);
        }
        return committed;
    }

    private static boolean has(Uid transaction) throws ObjectStoreException {
        return store().currentState(transaction, TYPE) == StateStatus.OS_COMMITTED;
    }

    private static ObjectStoreAPI store() {
        return requireNonNull(store);
    }
}
