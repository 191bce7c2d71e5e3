package io.beanpot.internal.core.work;

import io.beanpot.internal.core.monitor.UnseenFailures;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** A future whose failure counts as unseen until somebody asks for its result. */
public class MonitoredFuture<V> extends FutureTask<V> {
    private final UnseenFailures unseenFailures;
    private final String work;

    protected MonitoredFuture(Callable<V> body, String work, UnseenFailures unseenFailures) {
        super(body);
        this.unseenFailures = unseenFailures;
        this.work = work;
    }

    @Override
    public V get() throws InterruptedException, ExecutionException {
        try {
            return super.get();
        } catch (ExecutionException e) {
            unseenFailures.seenThrough(this);
            throw e;
        }
    }

    @Override
    public V get(long timeout, TimeUnit unit) throws InterruptedException, ExecutionException, TimeoutException {
        try {
            return super.get(timeout, unit);
        } catch (ExecutionException e) {
            unseenFailures.seenThrough(this);
            throw e;
        }
    }

    @Override
    public String toString() {
        return work;
    }

    @Override
    protected void setException(Throwable thrown) {
        if (shouldReport(thrown)) {
            unseenFailures.report(work, thrown, this);
        }
        super.setException(thrown);
    }

    protected boolean shouldReport(Throwable thrown) {
        return !isCancelled();
    }
}
