package io.beanpot.internal.subsystem.jdbc;

/** Who owns a database, which decides whether the container may clear or restore it. */
enum Ownership {
    /** An H2 that the container runs itself. */
    OWN,
    /** Made for this container on a server, and dropped with it. */
    SCRATCH,
    /** The user's, and the configuration lets a reset put its rows back. */
    RESTORED,
    /** The user's, and the configuration says to leave it alone. */
    SKIPPED,
    /** The user's, with no reset mode configured. */
    GUEST
}
