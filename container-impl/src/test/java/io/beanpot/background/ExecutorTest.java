package io.beanpot.background;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.beanpot.support.ContainerTest;
import io.beanpot.support.Events;
import io.beanpot.support.Jndi;
import jakarta.annotation.Resource;
import jakarta.ejb.Stateless;
import jakarta.enterprise.concurrent.ManagedExecutorService;
import jakarta.enterprise.concurrent.ManagedExecutors;
import jakarta.enterprise.concurrent.ManagedScheduledExecutorService;
import jakarta.enterprise.concurrent.ManagedTaskListener;
import jakarta.inject.Inject;
import java.lang.reflect.Proxy;
import java.security.Principal;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

public class ExecutorTest extends ContainerTest {

    @Stateless
    public static class Office {
        @Resource
        ManagedExecutorService executor;

        @Resource(lookup = "java:jboss/ee/concurrency/scheduler/default")
        ManagedScheduledExecutorService scheduler;

        @Inject
        Principal caller;

        public Future<String> submit() {
            return executor.submit(this::surroundings);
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

        Future<String> submitted = container.runAs("ada", List.of(), office::submit);

        assertThat(submitted.get()).isEqualTo("ada, true, null");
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
}
