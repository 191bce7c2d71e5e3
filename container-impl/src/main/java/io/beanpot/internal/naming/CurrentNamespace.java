package io.beanpot.internal.naming;

import io.beanpot.Task;
import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The namespace that a thread is in, or else that of the container that started last. */
public final class CurrentNamespace {
    private static final ThreadLocal<@Nullable Namespace> ENTERED = new ThreadLocal<>();
    private static final Deque<Namespace> PUBLISHED = new ConcurrentLinkedDeque<>();
    private static final JndiProperties JNDI = new JndiProperties();

    private CurrentNamespace() {}

    public static Optional<Namespace> get() {
        return Optional.ofNullable(ENTERED.get()).or(() -> published().findFirst());
    }

    /** Makes a container's names reachable from {@code new InitialContext()} until the result is closed. */
    public static synchronized AutoCloseable publish(Namespace client) {
        if (PUBLISHED.isEmpty()) {
            JNDI.install(client.loader());
        }
        PUBLISHED.addFirst(client);
        return () -> withdraw(client);
    }

    private static synchronized void withdraw(Namespace client) {
        if (PUBLISHED.remove(client) && PUBLISHED.isEmpty()) {
            JNDI.restore();
        }
    }

    static Stream<Namespace> published() {
        return PUBLISHED.stream();
    }

    static <T extends @Nullable Object, X extends Exception> T with(Namespace namespace, Task<T, X> task) throws X {
        Thread thread = Thread.currentThread();
        Namespace outer = ENTERED.get();
        ClassLoader outerLoader = thread.getContextClassLoader();
        ENTERED.set(namespace);
        thread.setContextClassLoader(namespace.loader());
        try {
            return task.call();
        } finally {
            thread.setContextClassLoader(outerLoader);
            ENTERED.set(outer);
        }
    }
}
