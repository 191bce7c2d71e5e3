package io.beanpot.internal.core.config;

/** What a reset does to a database that was there before the container. */
public enum ResetMode {
    /** Puts its rows back as the container found them. */
    RESTORE,
    /** Leaves it alone. */
    SKIP;

    static ResetMode parse(String text) {
        return switch (text) {
            case "restore" -> RESTORE;
            case "skip" -> SKIP;
            default -> throw new IllegalArgumentException("restore or skip");
        };
    }
}
