package io.beanpot.internal.component.bean;

import io.beanpot.internal.component.invocation.Invocation;
import jakarta.ejb.ConcurrentAccessException;
import jakarta.ejb.ConcurrentAccessTimeoutException;
import jakarta.ejb.EJBException;
import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** How long a call waits for a singleton or a stateful session, and what it throws if the wait fails (4.3.13, 4.8.5.5). */
record AccessTimeouts(Duration byDefault) {

    long nanosFor(Invocation call) {
        Duration timeout = call.method().accessTimeout().orElse(byDefault);
        return timeout.isNegative() ? Long.MAX_VALUE : timeout.toNanos();
    }

    static ConcurrentAccessException expired(Object call, long nanos) {
        return nanos == 0
                ? new ConcurrentAccessException(call + " allows no waiting, and the bean is in use")
                : new ConcurrentAccessTimeoutException(call + " waited " + TimeUnit.NANOSECONDS.toMillis(nanos)
                        + " ms for the bean, which is still in use");
    }

    static EJBException interrupted(Object call, InterruptedException cause) {
        Thread.currentThread().interrupt();
        return new EJBException(call + " was interrupted while it waited for the bean", cause);
    }
}
