package io.beanpot.internal.subsystem.concurrency;

import io.beanpot.internal.component.environment.ResourceFactory;
import io.beanpot.internal.core.CoreServices;
import io.beanpot.internal.core.naming.Namespace;
import io.beanpot.internal.subsystem.Subsystem;
import io.beanpot.internal.subsystem.SubsystemContext;
import jakarta.enterprise.concurrent.ContextService;
import jakarta.enterprise.concurrent.ManagedExecutorService;
import jakarta.enterprise.concurrent.ManagedScheduledExecutorService;
import jakarta.enterprise.concurrent.ManagedThreadFactory;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Gives the application the default resources of Jakarta Concurrency, and ends their tasks and threads when it stops. */
public final class ConcurrencySubsystem implements Subsystem, ResourceFactory {
    private final ManagedExecutor executor;
    private final ManagedThreads threads;

    public ConcurrencySubsystem(SubsystemContext context) {
        CoreServices core = context.core();
        Namespace client = context.namespaces().client();
        Supplier<ThreadContext> capture = () -> new ThreadContext(
                client.currentOrThis(), core.callers().current(), core.callers(), core.transactions());
        this.executor = new ManagedExecutor(core.pools().newPool("executor"), core.scheduler(), capture);
        this.threads = new ManagedThreads(capture, core.monitor().unseenFailures());
        core.tracker().addProbe(threads::busy);
        core.pools().onInterrupt(threads::interrupt);
        context.environment().resources().add(this);
        offer(context, ManagedExecutorService.class, "executor", () -> executor);
        offer(context, ManagedScheduledExecutorService.class, "scheduler", () -> executor);
        offer(context, ManagedThreadFactory.class, "factory", threads::factory);
        offer(context, ContextService.class, "context", executor::getContextService);
    }

    @Override
    public void stop(StopPhase phase) {
        switch (phase) {
            case STOP, STOPPED -> executor.cancelScheduled();
            case END -> threads.stop();
            default -> {}
        }
    }

    @Override
    public Optional<String> describe(Object resource) {
        return Stream.of(ManagedExecutorService.class, ManagedThreadFactory.class, ContextService.class)
                .filter(type -> type.isInstance(resource))
                .findAny()
                .map(type -> "executor");
    }

    /** Offers it to CDI, and under the names that the specification, WildFly and GlassFish have for it. */
    private static <T> void offer(SubsystemContext context, Class<T> type, String wildFlyKind, Supplier<T> resource) {
        String wildFly = "java:jboss/ee/concurrency/" + wildFlyKind + "/default";
        String glassFish = "concurrent/__default" + type.getSimpleName();
        context.environment()
                .resources()
                .addDefault("java:comp/Default" + type.getSimpleName(), resource.get(), wildFly, glassFish);
        context.cdiBeans().add(type, resource);
    }
}
