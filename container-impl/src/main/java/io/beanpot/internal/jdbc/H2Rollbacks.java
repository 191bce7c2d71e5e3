package io.beanpot.internal.jdbc;

import static java.util.Objects.requireNonNull;

import io.agroal.api.transaction.TransactionAware;
import io.agroal.api.transaction.TransactionIntegration;
import io.agroal.narayana.NarayanaTransactionIntegration;
import io.agroal.pool.ConnectionHandler;
import io.beanpot.Action;
import io.beanpot.internal.proxy.Proxies;
import io.beanpot.internal.reflect.Members;
import io.beanpot.internal.transaction.Transactions;
import java.lang.reflect.Field;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.concurrent.locks.Lock;
import javax.transaction.xa.XAResource;
import javax.transaction.xa.Xid;
import org.h2.engine.SessionLocal;
import org.h2.jdbcx.JdbcXAConnection;
import org.h2.mvstore.MVStore;
import org.jspecify.annotations.Nullable;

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

    /** Enlists a pool's connections so that the transaction manager's rollbacks are guarded too. */
    static TransactionIntegration integration(Transactions transactions) {
        return new NarayanaTransactionIntegration(transactions.manager(), transactions.registry()) {
            @Override
            public void associate(TransactionAware connection, @Nullable XAResource resource) throws SQLException {
                super.associate(
                        connection,
                        resource instanceof JdbcXAConnection
                                ? guarded(resource, ((ConnectionHandler) connection).rawConnection())
                                : resource);
            }
        };
    }

    private static XAResource guarded(XAResource resource, Connection connection) {
        return Proxies.create(XAResource.class, (self, method, given) -> {
            if (!method.getName().equals("rollback")) {
                return Members.invoke(method, resource, Proxies.arguments(given));
            }
            guard(connection, () -> resource.rollback((Xid) given[0]));
            return null;
        });
    }
}
