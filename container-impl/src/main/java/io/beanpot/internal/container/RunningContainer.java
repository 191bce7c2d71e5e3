package io.beanpot.internal.container;

import static java.util.Objects.requireNonNull;

import io.beanpot.Action;
import io.beanpot.ContainerClock;
import io.beanpot.ContainerException;
import io.beanpot.EmbeddedContainer;
import io.beanpot.Faults;
import io.beanpot.Messages;
import io.beanpot.SentMail;
import io.beanpot.Task;
import io.beanpot.Trace;
import io.beanpot.internal.component.cdi.CdiContainer;
import io.beanpot.internal.core.CoreServices;
import io.beanpot.internal.core.config.Setting;
import io.beanpot.internal.core.monitor.LeakDetector;
import io.beanpot.internal.core.monitor.Tracer;
import io.beanpot.internal.core.monitor.UnseenFailures;
import io.beanpot.internal.core.naming.Namespace;
import io.beanpot.internal.security.Caller;
import io.beanpot.internal.subsystem.HttpService;
import io.beanpot.internal.subsystem.MailService;
import io.beanpot.internal.subsystem.Subsystem;
import io.beanpot.internal.subsystem.messaging.MessagingSubsystem;
import io.beanpot.internal.support.inject.InjectionKey;
import io.beanpot.internal.support.lang.Tasks;
import io.beanpot.internal.support.lang.Teardown;
import io.beanpot.internal.support.platform.Artifacts;
import io.beanpot.internal.support.problem.Problem;
import io.beanpot.internal.support.problem.Problems;
import io.beanpot.internal.support.serial.ContainerObject;
import java.lang.annotation.Annotation;
import java.net.URI;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import javax.naming.Context;
import org.jspecify.annotations.Nullable;

/** Implements {@link EmbeddedContainer}. Whatever it runs for its caller, it runs inside the container's JNDI namespace. */
final class RunningContainer implements EmbeddedContainer, ContainerObject {
    private static final System.Logger LOG = System.getLogger(RunningContainer.class.getName());

    private final DeployedContainer deployed;
    private final CoreServices core;
    private final CdiContainer cdi;
    private final Teardown teardown;
    private final AtomicBoolean closing = new AtomicBoolean();
    private volatile boolean closed;

    RunningContainer(DeployedContainer deployed, Teardown teardown) {
        this.deployed = deployed;
        this.core = deployed.core();
        this.cdi = deployed.cdi();
        this.teardown = teardown;
    }

    DeployedContainer deployed() {
        return deployed;
    }

    @Override
    public <T> T bean(Class<T> type, Annotation... qualifiers) {
        return client().enter(() -> cdi.find(type, qualifiers)
                .or(() -> qualifiers.length == 0 ? deployed.environment().sessionBean(type) : Optional.empty())
                .orElseThrow(() -> new ContainerException("No bean has the type " + type.getName()
                        + (qualifiers.length == 0 ? "" : " and the qualifiers " + List.of(qualifiers))
                        + ". " + cdi.adviceFor(InjectionKey.of(type, List.of(qualifiers))))));
    }

    @Override
    public Context context() {
        return client().context();
    }

    @Override
    public <T> T inject(T target) {
        client().run(() -> {
            Problems problems =
                    new Problems("Cannot inject " + target.getClass().getName(), core.tolerance());
            deployed.environment().link(target.getClass(), problems);
            cdi.inject(target, problems);
        });
        return target;
    }

    @Override
    public <T> void replace(Class<T> type, T instance, Annotation... qualifiers) {
        client().run(() -> deployed.replacer()
                .replace(InjectionKey.of(type, List.of(qualifiers)), requireNonNull(instance, "instance")));
    }

    @Override
    public <T extends @Nullable Object, X extends Exception> T inTransaction(Task<T, X> task) throws X {
        return client().enter(() -> core.transactions().inNew(task));
    }

    @Override
    public <X extends Exception> void inTransaction(Action<X> action) throws X {
        inTransaction(Tasks.of(action));
    }

    @Override
    public <T extends @Nullable Object, X extends Exception> T runAs(
            String user, Collection<String> roles, Task<T, X> task) throws X {
        return client().enter(() -> core.callers().asClient(Caller.of(user, roles), task));
    }

    @Override
    public <X extends Exception> void runAs(String user, Collection<String> roles, Action<X> action) throws X {
        runAs(user, roles, Tasks.of(action));
    }

    @Override
    public void awaitIdle() {
        awaitIdle(core.configuration().get(Setting.IDLE_TIMEOUT));
    }

    @Override
    public void awaitIdle(Duration timeout) {
        checkOpen();
        core.tracker().awaitIdle(timeout);
    }

    @Override
    public List<Throwable> takeBackgroundFailures() {
        awaitIdle();
        return core.monitor().unseenFailures().take().stream()
                .map(UnseenFailures.Unseen::failure)
                .toList();
    }

    @Override
    public ContainerClock clock() {
        checkOpen();
        return core.scheduler();
    }

    @Override
    public Messages messages() {
        checkOpen();
        return deployed.subsystems().get(MessagingSubsystem.class).messages();
    }

    @Override
    public URI baseUri() {
        return client().enter(() -> ofWebModule(HttpService.class, "baseUri()").baseUri());
    }

    @Override
    public List<SentMail> mail() {
        checkOpen();
        return ofWebModule(MailService.class, "mail()").sent();
    }

    @Override
    public Faults faults() {
        checkOpen();
        return new ContainerFaults(
                core.transactions(), deployed.subsystems().get(MessagingSubsystem.class), deployed.beans());
    }

    @Override
    public Trace trace() {
        checkOpen();
        Tracer tracer = core.monitor().tracer();
        if (!tracer.isOn()) {
            throw new ContainerException(
                    "The trace is off. Set " + Setting.TRACE.key() + " to the number of events to keep.");
        }
        return new ContainerTrace(tracer, core.scheduler());
    }

    @Override
    public synchronized void reset() {
        checkOpen();
        Baselines baselines = deployed.baselines();
        deployed.subsystems().obstacleToReset().ifPresent(reason -> {
            throw new ContainerException("Cannot reset the container: " + reason);
        });
        if (deployed.beans().calls().current() != null || core.transactions().current() != null) {
            throw new ContainerException("Cannot reset the container from inside a bean or a transaction");
        }
        if (baselines.current().isOfRunningApplication()) {
            core.tracker().busyAfter(core.configuration().get(Setting.SHUTDOWN_TIMEOUT));
            baselines.restore(baselines.current());
            return;
        }
        deployed.lifecycle().stop();
        for (LeakDetector.Kind kind : LeakDetector.Kind.values()) {
            core.monitor()
                    .leaks()
                    .release(kind, baselines.current().period())
                    .forEach(leak -> LOG.log(System.Logger.Level.WARNING, "The reset releases a leak", leak));
        }
        baselines.restore(baselines.current());
        deployed.lifecycle().start();
    }

    @Override
    public void close() {
        if (closing.compareAndSet(false, true)) {
            try {
                client().run(() -> core.transactions().outside(Tasks.of(teardown::close)));
            } finally {
                closed = true;
            }
        }
    }

    private <T extends Subsystem> T ofWebModule(Class<T> service, String method) {
        return deployed.subsystems()
                .find(service)
                .orElseThrow(() -> new Problem(method, "needs " + Artifacts.WEB.coordinates() + " on the class path."));
    }

    private Namespace client() {
        checkOpen();
        return deployed.client();
    }

    private void checkOpen() {
        if (closed) {
            throw new IllegalStateException("The container is closed");
        }
    }
}
