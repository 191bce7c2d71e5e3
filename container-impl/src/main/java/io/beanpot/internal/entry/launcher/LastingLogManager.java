package io.beanpot.internal.entry.launcher;

import java.util.logging.LogManager;

/** The JDK drops its log handlers as soon as the JVM begins to exit, while the application is still shutting down. */
public final class LastingLogManager extends LogManager {

    /** For the JDK, which makes the manager that a system property names. */
    public LastingLogManager() {}

    @Override
    public void reset() {
        if (!Thread.currentThread().getName().equals("Logging-Cleaner")) {
            super.reset();
        }
    }
}
