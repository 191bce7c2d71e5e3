package io.beanpot.internal.support.sql;

import static java.util.Objects.requireNonNull;

import io.beanpot.Action;
import io.beanpot.internal.support.reflect.Members;
import java.lang.reflect.Field;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Optional;
import java.util.concurrent.locks.Lock;
import org.h2.engine.SessionLocal;
import org.h2.jdbc.JdbcConnection;
import org.h2.mvstore.MVStore;
import org.h2.schema.Sequence;
import org.jspecify.annotations.Nullable;

/** All use of the internal classes of H2 from 2.2 on, apart from its snapshots. */
final class H2Internals implements H2Engine {
    private static final Field STORE_LOCK = Members.field(MVStore.class, "storeLock");

    private final SessionLocal session;

    private H2Internals(SessionLocal session) {
        this.session = session;
    }

    static Optional<H2Engine> of(Connection connection) throws SQLException {
        return sessionOf(connection).map(H2Internals::new);
    }

    private static Optional<SessionLocal> sessionOf(Connection connection) throws SQLException {
        return connection.isWrapperFor(JdbcConnection.class)
                        && connection.unwrap(JdbcConnection.class).getSession() instanceof SessionLocal local
                ? Optional.of(local)
                : Optional.empty();
    }

    static boolean hasUncommittedWork(Connection connection) throws SQLException {
        return connection.isWrapperFor(JdbcConnection.class)
                && connection.unwrap(JdbcConnection.class).getSession().hasPendingTransaction();
    }

    /**
     * Runs a connection's rollback while the store can begin no new version. Other databases need no guard, and get none.
     *
     * <p>H2 2.5 repeats a step of a rollback if its store gets a new version meanwhile, as it does with each prepare and each
     * commit to a file. The first attempt has freed the row, so the second can overwrite another transaction's change.
     */
    static <X extends Exception> void guardRollback(Connection connection, Action<X> rollback) throws X, SQLException {
        SessionLocal session = sessionOf(connection).orElse(null);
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

    @Override
    public void withoutForeignKeys(Action<SQLException> work) throws SQLException {
        boolean before = session.getDatabase().getReferentialIntegrity();
        session.getDatabase().setReferentialIntegrity(false);
        try {
            work.run();
        } finally {
            session.getDatabase().setReferentialIntegrity(before);
        }
    }

    @Override
    public boolean raiseIdentity(String schema, String table, String column, long next) {
        return raise(
                session.getDatabase()
                        .getSchema(schema)
                        .getTableOrView(session, table)
                        .getColumn(column)
                        .getSequence(),
                next);
    }

    @Override
    public boolean raiseSequence(String owner, String name, long next) {
        return session.getDatabase().getAllSchemasNoMeta().stream()
                .filter(schema -> schema.getName().equalsIgnoreCase(owner))
                .flatMap(schema -> schema.getAllSequences().stream())
                .filter(sequence -> sequence.getName().equalsIgnoreCase(name))
                .findFirst()
                .map(sequence -> raise(sequence, next))
                .orElse(false);
    }

    private static boolean raise(@Nullable Sequence sequence, long next) {
        if (sequence == null || sequence.getIncrement() <= 0 || sequence.getBaseValue() >= next) {
            return false;
        }
        sequence.modify(Math.min(next, sequence.getMaxValue()), null, null, null, null, null, null);
        return true;
    }
}
