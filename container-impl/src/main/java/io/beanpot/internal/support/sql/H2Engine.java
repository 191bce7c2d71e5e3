package io.beanpot.internal.support.sql;

import io.beanpot.Action;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Optional;

/** What the container does to an H2 in this JVM that SQL cannot, or not without a commit. */
public interface H2Engine {
    /** For a connection to an H2 in this JVM. */
    static Optional<H2Engine> of(Connection connection) throws SQLException {
        return H2Version.IS_BEFORE_2_2 ? OldH2Internals.of(connection) : H2Internals.of(connection);
    }

    /** Whether it is a connection to any H2 that has changes to commit. */
    static boolean hasUncommittedWork(Connection connection) throws SQLException {
        return H2Version.IS_BEFORE_2_2
                ? OldH2Internals.hasUncommittedWork(connection)
                : H2Internals.hasUncommittedWork(connection);
    }

    /** Runs a connection's rollback, on a recent H2 with the guard that it needs. */
    static <X extends Exception> void guardRollback(Connection connection, Action<X> rollback) throws X, SQLException {
        if (H2Version.IS_BEFORE_2_2) {
            rollback.run();
        } else {
            H2Internals.guardRollback(connection, rollback);
        }
    }

    void withoutForeignKeys(Action<SQLException> work) throws SQLException;

    /** Makes an identity column's next value at least so high, and says whether it was lower. */
    boolean raiseIdentity(String schema, String table, String column, long next);

    /** The same for a sequence. The letter case of the names does not count. */
    boolean raiseSequence(String schema, String name, long next);
}
