package io.beanpot.internal.subsystem.messaging;

import io.beanpot.Action;
import jakarta.jms.JMSException;
import org.apache.activemq.util.JMSExceptionSupport;
import org.jspecify.annotations.Nullable;

/** Turns the checked exceptions of the classic JMS API into the unchecked ones of the simplified API. */
final class JmsCalls {

    /** A call of the classic API. */
    interface Call<T> {
        @Nullable
        T call() throws JMSException;
    }

    private JmsCalls() {}

    @SuppressWarnings("NullAway") // The result is null only where the API's own is.
    static <T> T get(Call<T> call) {
        try {
            return call.call();
        } catch (JMSException e) {
            throw JMSExceptionSupport.convertToJMSRuntimeException(e);
        }
    }

    static void run(Action<JMSException> action) {
        get(() -> {
            action.run();
            return action;
        });
    }
}
