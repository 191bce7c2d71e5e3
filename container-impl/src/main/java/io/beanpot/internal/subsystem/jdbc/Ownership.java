package io.beanpot.internal.subsystem.jdbc;

/** Who owns a database, which decides whether the container may clear or restore it. */
enum Ownership {
    /** An H2 that the container runs itself. */
    OWN,
    /** Made for this container on a server, and dropped with it. */
    SCRATCH,
    /** It was there before, and the configuration lets a reset put its rows back. */
    RESTORED,
    /** It was there before, and the configuration says to leave it alone. */
    SKIPPED,
    /** It was there before, and nothing is said. */
    GUEST
}
