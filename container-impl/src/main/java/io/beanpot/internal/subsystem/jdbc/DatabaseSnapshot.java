package io.beanpot.internal.subsystem.jdbc;

import java.sql.SQLException;

/** The committed rows and the sequences of a database at one moment. */
interface DatabaseSnapshot {
    /** That of a database that a reset leaves alone. */
    DatabaseSnapshot NONE = () -> {};

    /** Puts back what has changed, whoever changed it. Nobody else may be using the database. */
    void restore() throws SQLException;

    /** Whether nothing has changed since it was taken or last restored. */
    default boolean isCurrent() throws SQLException {
        return false;
    }

    default void discard() throws SQLException {}
}
