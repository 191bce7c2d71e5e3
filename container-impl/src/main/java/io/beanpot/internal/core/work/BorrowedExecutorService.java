package io.beanpot.internal.core.work;

import java.util.List;
import java.util.concurrent.AbstractExecutorService;
import java.util.concurrent.TimeUnit;

/** An executor service whose threads are the container's, so that its user cannot stop them. */
public abstract class BorrowedExecutorService extends AbstractExecutorService {

    protected BorrowedExecutorService() {}

    @Override
    public final void shutdown() {
        throw refusal();
    }

    @Override
    public final List<Runnable> shutdownNow() {
        throw refusal();
    }

    @Override
    public final boolean isShutdown() {
        throw refusal();
    }

    @Override
    public final boolean isTerminated() {
        throw refusal();
    }

    @Override
    public final boolean awaitTermination(long timeout, TimeUnit unit) {
        throw refusal();
    }

    private static IllegalStateException refusal() {
        return new IllegalStateException("The container manages the life cycle of this executor");
    }
}
