package io.beanpot.internal.core.work;

import io.beanpot.internal.core.monitor.Monitor;
import io.beanpot.internal.support.lang.Teardown;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/** The pools of one container. There is one for each purpose, so that a flood of one kind of work cannot starve the others. */
public final class WorkerPools implements AutoCloseable {
    private final Function<String, WorkerPool> factory;
    private final List<Runnable> interrupts = new ArrayList<>();
    private final Teardown teardown = new Teardown();

    /** Each task will run through {@code surroundings}. */
    public WorkerPools(int maxThreads, WorkTracker tracker, Monitor monitor, Consumer<Runnable> surroundings) {
        this.factory = purpose -> new WorkerPool(purpose, maxThreads, tracker, monitor, surroundings);
    }

    public WorkerPool newPool(String purpose) {
        WorkerPool pool = teardown.add(factory.apply(purpose));
        onInterrupt(pool::interrupt);
        return pool;
    }

    /** Adds an action that interrupts threads of no pool. */
    public void onInterrupt(Runnable interrupt) {
        interrupts.add(interrupt);
    }

    public void interrupt() {
        interrupts.forEach(Runnable::run);
    }

    @Override
    public void close() {
        teardown.close();
    }
}
