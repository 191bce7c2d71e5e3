package io.beanpot.web.internal.rest;

import io.beanpot.internal.core.work.BorrowedExecutorService;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import org.glassfish.jersey.server.ManagedAsyncExecutor;
import org.glassfish.jersey.spi.ExecutorServiceProvider;

/** Runs Jersey's broadcasts and {@code @ManagedAsync} methods on the container's threads, where {@code awaitIdle} sees them. */
@ManagedAsyncExecutor
record BackgroundThreads(Executor threads) implements ExecutorServiceProvider {
    static ExecutorService serviceOn(Executor threads) {
        return new BorrowedExecutorService() {
            @Override
            public void execute(Runnable task) {
                threads.execute(task);
            }
        };
    }

    @Override
    public ExecutorService getExecutorService() {
        return serviceOn(threads);
    }

    @Override
    public void dispose(ExecutorService borrowed) {}
}
