package io.beanpot.internal.subsystem.jdbc;

import static java.util.Objects.requireNonNull;

import io.beanpot.Action;
import io.beanpot.internal.support.reflect.Members;
import java.lang.reflect.Field;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.concurrent.locks.Lock;
import org.h2.engine.SessionLocal;
import org.h2.mvstore.MVStore;

/**
 * Keeps a rollback in an embedded H2 from destroying what others have committed.
 *
 * <p>H2 2.5 repeats a step of a rollback if its store gets a new version meanwhile, as it does with each prepare and each
 * commit to a file. The first attempt has freed the row, so the second can overwrite another transaction's change.
 */
final class H2Rollbacks {
    private static final Field STORE_LOCK = Members.field(MVStore.class, "storeLock");

    private H2Rollbacks() {}

    /** Runs a connection's rollback while no new version can begin. Other databases need no guard, and get none. */
    static <X extends Exception> void guard(Connection connection, Action<X> rollback) throws X, SQLException {
        SessionLocal session = H2Access.sessionOf(connection).orElse(null);
        if (session == null || session.isClosed()) {
            rollback.run();
            return;
        }
        Lock store = (Lock) requireNonNull(
                Members.read(STORE_LOCK, session.getDatabase().getStore().getMvStore()));
        // The order in which H2 takes these three to prepare.
        session.lock();
        try {
            synchronized (session.getDatabase()) {
                store.lock();
                try {
                    rollback.run();
                } finally {
                    store.unlock();
                }
            }
        } finally {
            session.unlock();
        }
    }
}
