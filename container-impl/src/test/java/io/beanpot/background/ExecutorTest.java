package io.beanpot.background;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.beanpot.support.ContainerTest;
import io.beanpot.support.Events;
import io.beanpot.support.Jndi;
import jakarta.annotation.Resource;
import jakarta.ejb.Stateless;
import jakarta.enterprise.concurrent.ContextService;
import jakarta.enterprise.concurrent.CronTrigger;
import jakarta.enterprise.concurrent.LastExecution;
import jakarta.enterprise.concurrent.ManagedExecutorService;
import jakarta.enterprise.concurrent.ManagedExecutors;
import jakarta.enterprise.concurrent.ManagedScheduledExecutorService;
import jakarta.enterprise.concurrent.ManagedTaskListener;
import jakarta.enterprise.concurrent.Trigger;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.lang.reflect.Proxy;
import java.security.Principal;
import java.time.Duration;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

public class ExecutorTest extends ContainerTest {

    @Stateless
    public static class Office {
        @Resource
        ManagedExecutorService executor;

        @Resource(lookup = "java:jboss/ee/concurrency/scheduler/default")
        ManagedScheduledExecutorService scheduler;

        @Inject
        ContextService contexts;

        @Inject
        Principal caller;

        public Future<String> submit() {
            return executor.submit(this::surroundings);
        }

        public CompletableFuture<String> after(CompletableFuture<?> trigger) {
            return executor.copy(trigger)
                    .thenApply(ignored -> surroundings())
                    .thenApplyAsync(first -> first + "; " + surroundings());
        }

        public Supplier<String> contextual() {
            return contexts.contextualSupplier(this::surroundings);
        }

        public ManagedScheduledExecutorService scheduler() {
            return scheduler;
        }

        private String surroundings() {
            return caller.getName() + ", " + (Jndi.lookup("java:comp/EJBContext") != null) + ", "
                    + Jndi.transactionKey();
        }
    }

    @Test
    void taskHasTheNamesAndTheCallerOfItsSubmitterButNotItsTransaction() throws Exception {
        Office office = deployed(Office.class);
        CompletableFuture<String> trigger = new CompletableFuture<>();
        Future<String> submitted = container.runAs("ada", List.of(), office::submit);
        Future<String> staged = container.runAs("bo", List.of(), () -> office.after(trigger));
        Supplier<String> contextual = container.runAs("cy", List.of(), office::contextual);
        container.inTransaction(() -> trigger.complete(""));

        assertThat(submitted.get()).isEqualTo("ada, true, null");
        assertThat(staged.get()).isEqualTo("bo, true, null; bo, true, null");
        assertThat(container.inTransaction(contextual::get)).isEqualTo("cy, true, null");
    }

    private ManagedScheduledExecutorService executor() {
        return deployed(Office.class).scheduler();
    }

    private void noteTime() {
        Events.add(Duration.between(START, container.clock().instant()).toMinutes());
    }

    @Test
    void scheduledTasksFollowTheContainersClockUntilCancelled() throws Exception {
        ManagedScheduledExecutorService executor = executor();
        ScheduledFuture<String> once = executor.schedule(() -> "done", 90, TimeUnit.MINUTES);
        ScheduledFuture<?> repeating = executor.scheduleAtFixedRate(this::noteTime, 10, 30, TimeUnit.MINUTES);

        container.clock().advance(Duration.ofMinutes(70));
        assertThat(once.getDelay(TimeUnit.MINUTES)).isEqualTo(20);
        assertThat(repeating.cancel(false)).isTrue();
        container.clock().advance(Duration.ofDays(1));

        assertThat(Events.take()).containsExactly("10", "40", "70");
        assertThat(once.get()).isEqualTo("done");
        assertThatThrownBy(repeating::get).isInstanceOf(CancellationException.class);
    }

    @Test
    void failureEndsARepeatingTaskAndIsLogged() {
        ScheduledFuture<?> task = executor().scheduleWithFixedDelay(() -> Integer.valueOf("x"), 1, 1, TimeUnit.MINUTES);

        container.clock().advance(Duration.ofHours(1));

        assertThatThrownBy(task::get).hasCauseInstanceOf(NumberFormatException.class);
        assertThat(warnings.take()).singleElement().asString().contains("will not run again");
    }

    @Test
    void triggerDecidesWhenToRunAndWhatToSkip() {
        Trigger trigger = new CronTrigger("*/15 9 * * *", ZoneOffset.UTC) {
            @Override
            public boolean skipRun(LastExecution last, ZonedDateTime due) {
                return due.getMinute() % 30 == 0;
            }
        };
        ScheduledFuture<?> task = executor().schedule(this::noteTime, trigger);

        container.clock().advance(Duration.ofHours(2));
        assertThat(Events.take()).containsExactly("15", "45");

        container.close();
        assertThat(task.isCancelled()).isTrue();
    }

    @Test
    void listenerHearsOfEachStep() {
        ManagedTaskListener listener = (ManagedTaskListener) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {ManagedTaskListener.class}, (proxy, method, arguments) -> {
                    Events.add(method.getName());
                    return null;
                });

        executor().execute(ManagedExecutors.managedTask(() -> Events.add("run"), listener));
        container.awaitIdle();

        assertThat(Events.take()).containsExactly("taskSubmitted", "taskStarting", "run", "taskDone");
    }

    @Test
    void bulkMethodsWorkAndTheLifeCycleIsTheContainers() throws Exception {
        ManagedExecutorService executor = executor();
        List<Callable<Integer>> tasks = List.of(() -> 1, () -> 1);

        assertThat(executor.invokeAll(tasks)).allMatch(Future::isDone).hasSize(2);
        assertThat(executor.invokeAny(tasks)).isEqualTo(1);
        assertThat(executor.supplyAsync(() -> 2).get()).isEqualTo(2);
        assertThatIllegalStateException().isThrownBy(executor::shutdown);
    }

    @Test
    void failureOfATaskWithoutAFutureIsLogged() {
        executor().execute(() -> Integer.valueOf("x"));
        container.awaitIdle();

        assertThat(warnings.take())
                .singleElement()
                .asString()
                .contains("ExecutorTest's lambda", "NumberFormatException");
    }

    @ApplicationScoped
    public static class Modern {
        @jakarta.enterprise.concurrent.Asynchronous
        public void later() {}
    }

    @Test
    void asynchronousOfConcurrencyIsRefusedByName() {
        assertThat(problemsOf(Modern.class))
                .singleElement()
                .asString()
                .startsWith("Modern.later: Jakarta Concurrency's");
    }
}
