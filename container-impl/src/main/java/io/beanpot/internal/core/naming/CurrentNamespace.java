package io.beanpot.internal.core.naming;

import io.beanpot.Task;
import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The namespace that a thread is in, or else that of the test that started it, or else that of the container that started last. */
public final class CurrentNamespace {
    private static final ThreadLocal<@Nullable Namespace> ENTERED = new ThreadLocal<>();
    private static final ThreadLocal<@Nullable Namespace> INHERITED = new InheritableThreadLocal<>();
    private static final Deque<Namespace> PUBLISHED = new ConcurrentLinkedDeque<>();
    private static final JndiProperties JNDI = new JndiProperties();

    private CurrentNamespace() {}

    public static Optional<Namespace> get() {
        return Optional.ofNullable(ENTERED.get())
                .or(() -> Optional.ofNullable(INHERITED.get()).filter(PUBLISHED::contains))
                .or(() -> published().findFirst());
    }

    /** Runs a task in a namespace, which the threads that it starts have too. */
    public static <T extends @Nullable Object, X extends Exception> T bequeath(Namespace client, Task<T, X> task)
            throws X {
        Namespace outer = INHERITED.get();
        INHERITED.set(client);
        try {
            return with(client, task);
        } finally {
            INHERITED.set(outer);
        }
    }

    /** Makes a container's names reachable from {@code new InitialContext()} until they are withdrawn. */
    public static synchronized void publish(Namespace client) {
        if (PUBLISHED.isEmpty()) {
            JNDI.install(client.loader());
        }
        PUBLISHED.remove(client);
        PUBLISHED.addFirst(client);
    }

    public static synchronized void withdraw(Namespace client) {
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
