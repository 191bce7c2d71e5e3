package io.beanpot.internal.container;

import io.beanpot.internal.support.lang.Teardown;
import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;

/** The containers of this JVM that have not been closed. */
public final class OpenContainers {
    private static final Deque<RunningContainer> NEWEST_LAST = new ConcurrentLinkedDeque<>();

    private OpenContainers() {}

    /** The result takes it off the list again. */
    static AutoCloseable add(RunningContainer container) {
        NEWEST_LAST.add(container);
        return () -> NEWEST_LAST.remove(container);
    }

    public static void closeAll() {
        try (Teardown newestFirst = new Teardown()) {
            NEWEST_LAST.forEach(newestFirst::then);
        }
    }
}
