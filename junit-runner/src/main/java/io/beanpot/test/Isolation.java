package io.beanpot.test;

/**
 * What one test of a class can see of the ones before it. Under each, the container is reset between one top-level class
 * and the next. No reset covers static fields, an external broker, or a database that is to be left alone. Later
 * releases may add constants.
 */
public enum Isolation {
    /** Nothing. Commits are real, and after each test the application stops and the container is reset. */
    RESET,

    /**
     * As {@link #RESET}, and the test runs with its before- and after-methods in one transaction that is rolled back.
     * Its messages are never delivered, and other transactions do not see its rows.
     */
    ROLLBACK,

    /** Everything. The application starts before the first test of the class, and stops after the last. */
    NONE,

    /**
     * Instances and timers. The application starts once for the class, for one whose start is slow or cannot be repeated.
     * Between tests, rows, generated ids and messages return to where the start left them, and the mocks lose their stubbing.
     * The clock is not turned back, since the timers stay.
     */
    DATA
}
