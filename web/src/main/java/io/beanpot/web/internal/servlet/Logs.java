package io.beanpot.web.internal.servlet;

import io.beanpot.ContainerException;
import io.beanpot.internal.support.proxy.Proxies;
import io.beanpot.internal.support.reflect.Members;
import java.util.function.Predicate;
import org.apache.juli.logging.Log;
import org.jspecify.annotations.Nullable;

/** Tomcat logs the cause of a failed start, and throws an exception without it. */
final class Logs {
    private Logs() {}

    /** A log that offers each error to {@code taker}, and drops those that it takes. An error without an exception gets one. */
    static Log watching(Log log, Predicate<Throwable> taker) {
        return Proxies.create(Log.class, (proxy, method, given) -> {
            @Nullable Object[] arguments = Proxies.arguments(given);
            boolean taken = method.getName().equals("error")
                    && taker.test(new ContainerException(
                            String.valueOf(arguments[0]), arguments.length > 1 ? (Throwable) arguments[1] : null));
            return taken ? null : Members.invoke(method, log, arguments);
        });
    }
}
