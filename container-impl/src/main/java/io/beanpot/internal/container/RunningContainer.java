package io.beanpot.internal.container;

import io.beanpot.Action;
import io.beanpot.ContainerClock;
import io.beanpot.ContainerException;
import io.beanpot.EmbeddedContainer;
import io.beanpot.Faults;
import io.beanpot.Messages;
import io.beanpot.Task;
import io.beanpot.internal.cdi.CdiContainer;
import io.beanpot.internal.config.Setting;
import io.beanpot.internal.lang.Tasks;
import io.beanpot.internal.lang.Teardown;
import io.beanpot.internal.naming.Namespace;
import io.beanpot.internal.problem.Problems;
import io.beanpot.internal.security.Caller;
import io.beanpot.internal.security.Callers;
import io.beanpot.internal.serial.ContainerObject;
import java.lang.annotation.Annotation;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import javax.naming.Context;
import org.jspecify.annotations.Nullable;

/** The public face of a container. Whatever it runs for its caller, it runs inside its own namespace. */
final class RunningContainer implements EmbeddedContainer, ContainerObject {
    private final Parts parts;
    private final Supplier<CdiContainer> cdi;
    private final Teardown teardown;
    private final AtomicBoolean closing = new AtomicBoolean();
    private volatile boolean closed;

    RunningContainer(Parts parts, Supplier<CdiContainer> cdi, Teardown teardown) {
        this.parts = parts;
        this.cdi = cdi;
        this.teardown = teardown;
    }

    @Override
    public <T> T bean(Class<T> type, Annotation... qualifiers) {
        return client().enter(() -> cdi.get()
                .find(type, qualifiers)
                .or(() -> qualifiers.length == 0 ? parts.environment().sessionBean(type) : Optional.empty())
                .orElseThrow(() -> new ContainerException("No bean has the type " + type.getName()
                        + (qualifiers.length == 0 ? "" : " and the qualifiers " + List.of(qualifiers))
                        + ". Deploy one: a session bean with that view, a class with a scope, or a producer.")));
    }

    @Override
    public Context context() {
        return client().context();
    }

    @Override
    public <T> T inject(T target) {
        client().run(() -> {
            Problems problems =
                    new Problems("Cannot inject " + target.getClass().getName());
            parts.environment().link(target.getClass(), problems);
            cdi.get().inject(target, problems);
        });
        return target;
    }

    @Override
    public <T extends @Nullable Object, X extends Exception> T inTransaction(Task<T, X> task) throws X {
        return client().enter(() -> parts.services().transactions().inNew(task));
    }

    @Override
    public <X extends Exception> void inTransaction(Action<X> action) throws X {
        inTransaction(Tasks.of(action));
    }

    @Override
    public <T extends @Nullable Object, X extends Exception> T runAs(
            String user, Collection<String> roles, Task<T, X> task) throws X {
        return client().enter(
                        () -> parts.services().callers().with(new Callers.Identity(Caller.of(user, roles)), task));
    }

    @Override
    public <X extends Exception> void runAs(String user, Collection<String> roles, Action<X> action) throws X {
        runAs(user, roles, Tasks.of(action));
    }

    @Override
    public void awaitIdle() {
        awaitIdle(parts.services().configuration().get(Setting.IDLE_TIMEOUT));
    }

    @Override
    public void awaitIdle(Duration timeout) {
        checkOpen();
        parts.tracker().awaitIdle(timeout);
    }

    @Override
    public ContainerClock clock() {
        checkOpen();
        return parts.services().scheduler();
    }

    @Override
    public Messages messages() {
        checkOpen();
        return parts.messaging().messages(parts.environment()::destination);
    }

    @Override
    public Faults faults() {
        checkOpen();
        return new ContainerFaults(parts);
    }

    @Override
    public void close() {
        if (closing.compareAndSet(false, true)) {
            try {
                client().run(() -> parts.services().transactions().outside(Tasks.of(teardown::close)));
            } finally {
                closed = true;
            }
        }
    }

    private Namespace client() {
        checkOpen();
        return parts.namespaces().client();
    }

    private void checkOpen() {
        if (closed) {
            throw new IllegalStateException("The container is closed");
        }
    }
}
