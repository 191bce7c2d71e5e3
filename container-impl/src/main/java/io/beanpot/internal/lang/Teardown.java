package io.beanpot.internal.lang;

import io.beanpot.ContainerException;
import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;

/** What must be undone, last first. A failing step hides no other and stops none. */
public final class Teardown implements AutoCloseable {
    private final Deque<AutoCloseable> steps = new ConcurrentLinkedDeque<>();

    /** Returns its argument, so that a part can be made and noted in one line. */
    public <T extends AutoCloseable> T add(T part) {
        steps.addFirst(part);
        return part;
    }

    public void then(AutoCloseable step) {
        steps.addFirst(step);
    }

    @Override
    public void close() {
        ContainerException failure = null;
        for (AutoCloseable step = steps.pollFirst(); step != null; step = steps.pollFirst()) {
            try {
                step.close();
            } catch (Exception | LinkageError | AssertionError e) {
                if (failure == null) {
                    failure = e instanceof ContainerException own
                            ? own
                            : new ContainerException("The container is closed, but not cleanly: " + e, e);
                } else {
                    failure.addSuppressed(e);
                }
            }
        }
        if (failure != null) {
            throw failure;
        }
    }
}
