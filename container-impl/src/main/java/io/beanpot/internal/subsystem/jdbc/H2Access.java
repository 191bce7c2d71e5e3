package io.beanpot.internal.subsystem.jdbc;

import io.beanpot.Action;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import org.h2.engine.SessionLocal;
import org.h2.jdbc.JdbcConnection;
import org.h2.schema.Sequence;
import org.jspecify.annotations.Nullable;

/** What an embedded H2 can do only below SQL without committing the transaction. */
public final class H2Access {
    private final SessionLocal session;

    private H2Access(SessionLocal session) {
        this.session = session;
    }

    /** For a connection to an H2 in this JVM. */
    public static Optional<H2Access> of(Connection connection) throws SQLException {
        return sessionOf(connection).map(H2Access::new);
    }

    static Optional<SessionLocal> sessionOf(Connection connection) throws SQLException {
        return connection.isWrapperFor(JdbcConnection.class)
                        && connection.unwrap(JdbcConnection.class).getSession() instanceof SessionLocal local
                ? Optional.of(local)
                : Optional.empty();
    }

    /** Whether it is a connection to any H2 that has changes to commit. */
    static boolean hasUncommittedWork(Connection connection) throws SQLException {
        return connection.isWrapperFor(JdbcConnection.class)
                && connection.unwrap(JdbcConnection.class).getSession().hasPendingTransaction();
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
