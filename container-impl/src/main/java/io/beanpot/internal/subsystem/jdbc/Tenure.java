package io.beanpot.internal.subsystem.jdbc;

/** Whose a database is, which decides what the container may do to it. */
enum Tenure {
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
