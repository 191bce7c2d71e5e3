package io.beanpot.internal.support.sql;

import static java.util.Objects.requireNonNull;

import io.beanpot.Action;
import io.beanpot.internal.support.reflect.Members;
import java.lang.reflect.Field;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.Lock;
import org.h2.engine.SessionLocal;
import org.h2.jdbc.JdbcConnection;
import org.h2.mvstore.MVStore;
import org.h2.schema.Sequence;
import org.jspecify.annotations.Nullable;

/** All use of an embedded H2's internal classes, apart from its snapshots. */
public final class H2Internals {
    private static final Field STORE_LOCK = Members.field(MVStore.class, "storeLock");

    private final SessionLocal session;

    private H2Internals(SessionLocal session) {
        this.session = session;
    }

    /** For a connection to an H2 in this JVM. */
    public static Optional<H2Internals> of(Connection connection) throws SQLException {
        return sessionOf(connection).map(H2Internals::new);
    }

    private static Optional<SessionLocal> sessionOf(Connection connection) throws SQLException {
        return connection.isWrapperFor(JdbcConnection.class)
                        && connection.unwrap(JdbcConnection.class).getSession() instanceof SessionLocal local
                ? Optional.of(local)
                : Optional.empty();
    }

    /** Whether it is a connection to any H2 that has changes to commit. */
    public static boolean hasUncommittedWork(Connection connection) throws SQLException {
        return connection.isWrapperFor(JdbcConnection.class)
                && connection.unwrap(JdbcConnection.class).getSession().hasPendingTransaction();
    }

    /**
     * Runs a connection's rollback while the store can begin no new version. Other databases need no guard, and get none.
     *
     * <p>H2 2.5 repeats a step of a rollback if its store gets a new version meanwhile, as it does with each prepare and each
     * commit to a file. The first attempt has freed the row, so the second can overwrite another transaction's change.
     */
    public static <X extends Exception> void guardRollback(Connection connection, Action<X> rollback)
            throws X, SQLException {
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

    public void withoutForeignKeys(Action<SQLException> work) throws SQLException {
        boolean before = session.getDatabase().getReferentialIntegrity();
        session.getDatabase().setReferentialIntegrity(false);
        try {
            work.run();
        } finally {
            session.getDatabase().setReferentialIntegrity(before);
        }
    }

    /** Makes an identity column's next value at least so high, and says whether it was lower. */
    boolean raiseIdentity(String schema, String table, String column, long next) {
        return raise(
                session.getDatabase()
                        .getSchema(schema)
                        .getTableOrView(session, table)
                        .getColumn(column)
                        .getSequence(),
                next);
    }

    /** Makes a sequence's next value at least so high. Its name is given as in SQL, with or without its schema. */
    boolean raiseSequence(String name, long next) {
        List<String> parts = List.of(name.replace("\"", "").split("\\.", -1));
        String owner = parts.size() > 1 ? parts.get(parts.size() - 2) : session.getCurrentSchemaName();
        return session.getDatabase().getAllSchemasNoMeta().stream()
                .filter(schema -> schema.getName().equalsIgnoreCase(owner))
                .flatMap(schema -> schema.getAllSequences().stream())
                .filter(sequence -> sequence.getName().equalsIgnoreCase(parts.get(parts.size() - 1)))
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
