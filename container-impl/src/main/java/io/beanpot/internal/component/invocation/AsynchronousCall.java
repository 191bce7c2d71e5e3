package io.beanpot.internal.component.invocation;

import static java.util.Objects.requireNonNullElse;

import io.beanpot.internal.core.monitor.UnseenFailures;
import io.beanpot.internal.core.security.Callers;
import io.beanpot.internal.core.work.MonitoredFuture;
import io.beanpot.internal.core.work.WorkerPool;
import jakarta.ejb.NoSuchEJBException;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import org.jspecify.annotations.Nullable;

/** Moves the rest of a call to another thread, with its caller but without its transaction: Enterprise Beans 4.0, 4.5. */
record AsynchronousCall(WorkerPool workers, Callers callers) implements Step {
    private static final System.Logger LOG = System.getLogger(AsynchronousCall.class.getName());

    @Override
    public @Nullable Object apply(Invocation call) {
        boolean returnsNothing = call.method().declared().getReturnType() == void.class;
        Callers.Identity identity = new Callers.Identity(callers.current().outgoing());
        Result result = new Result(call, workers.unseenFailures(), () -> {
            try {
                return callers.with(identity, call.rest());
            } catch (Exception e) {
                if (returnsNothing) {
                    LOG.log(System.Logger.Level.WARNING, "The asynchronous call of " + call + " failed", e);
                }
                throw e;
            }
        });
        try {
            workers.execute(result.toString(), result);
        } catch (RejectedExecutionException e) {
            throw new NoSuchEJBException("Cannot call " + call + ": its container is closed", e);
        }
        return returnsNothing ? null : result;
    }

    /** The future that the bean returns only carries its value to the container. */
    static @Nullable Object awaitResult(Invocation call) throws Exception {
        try {
            return call.proceed() instanceof Future<?> carrier ? valueOf(carrier, call) : null;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw e;
        }
    }

    private static @Nullable Object valueOf(Future<?> carrier, Invocation call) throws Exception {
        try {
            return carrier.get();
        } catch (ExecutionException e) {
            throw e.getCause() instanceof Exception cause
                    ? cause
                    : EjbExceptions.wrap(call, requireNonNullElse(e.getCause(), e));
        }
    }

    /** A call can be cancelled until it starts. After that, the bean can only be asked to give up (3.4.8.1.1). */
    private static final class Result extends MonitoredFuture<@Nullable Object> {
        private final Invocation call;
        private boolean started;

        Result(Invocation call, UnseenFailures unseenFailures, Callable<@Nullable Object> work) {
            super(work, "the asynchronous call of " + call, unseenFailures);
            this.call = call;
        }

        @Override
        public void run() {
            synchronized (this) {
                started = true;
            }
            super.run();
        }

        @Override
        public synchronized boolean cancel(boolean mayInterruptIfRunning) {
            if (started && mayInterruptIfRunning) {
                call.cancelRequested = true;
            }
            return !started && super.cancel(false);
        }
    }
}
