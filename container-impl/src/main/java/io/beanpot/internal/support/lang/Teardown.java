package io.beanpot.internal.support.lang;

import io.beanpot.ContainerException;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ConcurrentLinkedDeque;

/** A stack of steps that are closed last first. A failing step hides no other and stops none. */
public final class Teardown implements AutoCloseable {
    private final Deque<AutoCloseable> steps = new ConcurrentLinkedDeque<>();

    /** Runs steps in the order given, as {@link #close()} runs those that were noted. */
    public static void run(AutoCloseable... steps) {
        Teardown teardown = new Teardown();
        teardown.steps.addAll(List.of(steps));
        teardown.close();
    }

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
                            : new ContainerException("The application has stopped, but not cleanly: " + e, e);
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
