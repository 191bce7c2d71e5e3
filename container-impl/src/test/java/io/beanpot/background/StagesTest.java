package io.beanpot.background;

import static org.assertj.core.api.Assertions.assertThat;

import io.beanpot.support.ContainerTest;
import io.beanpot.support.Events;
import io.beanpot.support.Jndi;
import jakarta.annotation.Resource;
import jakarta.ejb.Stateless;
import jakarta.enterprise.concurrent.ContextService;
import jakarta.enterprise.concurrent.CronTrigger;
import jakarta.enterprise.concurrent.LastExecution;
import jakarta.enterprise.concurrent.ManagedScheduledExecutorService;
import jakarta.enterprise.concurrent.Trigger;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.io.IOException;
import java.security.Principal;
import java.time.Duration;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledFuture;
import java.util.function.Supplier;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What Jakarta Concurrency 3 has added: completion stages, contextual functions and zoned triggers. */
public class StagesTest extends ContainerTest {
    @Stateless
    public static class Office {
        @Resource
        ManagedScheduledExecutorService executor;

        @Inject
        ContextService contexts;

        @Inject
        Principal caller;

        public ManagedScheduledExecutorService executor() {
            return executor;
        }

        public ContextService contexts() {
            return contexts;
        }

        public Principal caller() {
            return caller;
        }

        public CompletableFuture<String> after(CompletableFuture<?> trigger) {
            return executor.copy(trigger)
                    .thenApply(ignored -> surroundings())
                    .thenApplyAsync(first -> first + "; " + surroundings());
        }

        public Supplier<String> contextual() {
            return contexts.contextualSupplier(this::surroundings);
        }

        private String surroundings() {
            return caller.getName() + ", " + (Jndi.lookup("java:comp/EJBContext") != null) + ", "
                    + Jndi.transactionKey();
        }
    }

    private Office office;
    private ManagedScheduledExecutorService executor;
    private ContextService contexts;
    private Principal caller;

    @BeforeEach
    void deployOffice() {
        office = deployed(Office.class);
        executor = office.executor();
        contexts = office.contexts();
        caller = office.caller();
    }

    @Test
    void stageHasTheNamesAndTheCallerOfItsCreatorButNotItsTransaction() throws Exception {
        CompletableFuture<String> trigger = new CompletableFuture<>();

        Future<String> staged = container.runAs("bo", List.of(), () -> office.after(trigger));
        Supplier<String> contextual = container.runAs("cy", List.of(), office::contextual);
        container.inTransaction(() -> trigger.complete(""));

        assertThat(staged.get()).isEqualTo("bo, true, null; bo, true, null");
        assertThat(container.inTransaction(contextual::get)).isEqualTo("cy, true, null");
        assertThat(executor.supplyAsync(() -> 2).get()).isEqualTo(2);
    }

    @Test
    void eachStageRunsAsWhoeverAddedIt() {
        CompletableFuture<String> plain = new CompletableFuture<>();
        CompletableFuture<String> other = new CompletableFuture<>();
        CompletableFuture<String> stage = contexts.withContextCapture(plain);
        CompletableFuture<String> failing = stage.thenApply(value -> {
            throw new IllegalStateException();
        });

        List<CompletableFuture<?>> stages = container.runAs(
                "ada",
                List.of(),
                () -> List.of(
                        stage.thenAccept(value -> note()),
                        stage.thenRun(this::note),
                        stage.thenCompose(value -> executor.completedFuture(note())),
                        stage.thenCombine(plain, (first, second) -> note()),
                        stage.thenAcceptBoth(plain, (first, second) -> note()),
                        stage.runAfterBoth(plain, this::note),
                        stage.applyToEither(other, value -> note()),
                        stage.acceptEither(other, value -> note()),
                        stage.runAfterEither(other, this::note),
                        stage.whenComplete((value, failure) -> note()),
                        stage.handle((value, failure) -> note()),
                        failing.exceptionally(failure -> note()),
                        failing.exceptionallyCompose(failure -> executor.completedStage(note())),
                        executor.failedFuture(new IOException()).exceptionally(failure -> note()),
                        executor.runAsync(this::note)));
        container.runAs("bo", List.of(), () -> plain.complete(""));
        stages.forEach(CompletableFuture::join);

        assertThat(Events.take()).hasSameSizeAs(stages).containsOnly("ada");
    }

    @Test
    void executorOfTheCurrentContextRunsInPlace() {
        container.runAs("ada", List.of(), contexts::currentContextExecutor).execute(this::note);

        assertThat(Events.take()).containsExactly("ada");
    }

    @Test
    void triggerDecidesWhenToRunAndWhatToSkip() {
        Trigger trigger = new CronTrigger("*/15 9 * * *", ZoneOffset.UTC) {
            @Override
            public boolean skipRun(LastExecution last, ZonedDateTime due) {
                return due.getMinute() % 30 == 0;
            }
        };
        ScheduledFuture<?> task = executor.schedule(
                () -> Events.add(
                        Duration.between(START, container.clock().instant()).toMinutes()),
                trigger);

        container.clock().advance(Duration.ofHours(2));
        assertThat(Events.take()).containsExactly("15", "45");

        container.close();
        assertThat(task.isCancelled()).isTrue();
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

    private String note() {
        Events.add(caller.getName());
        return "";
    }
}
