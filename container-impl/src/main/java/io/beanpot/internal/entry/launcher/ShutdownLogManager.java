package io.beanpot.internal.entry.launcher;

import java.util.logging.LogManager;

/** Keeps the log handlers while the application shuts down. The JDK's own manager drops them as soon as the JVM begins to exit. */
public final class ShutdownLogManager extends LogManager {

    /** For the JDK, which makes the manager that a system property names. */
    public ShutdownLogManager() {}

    @Override
    public void reset() {
        if (!Thread.currentThread().getName().equals("Logging-Cleaner")) {
            super.reset();
        }
    }
}
