package io.beanpot.background;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.beanpot.support.ContainerTest;
import io.beanpot.support.Events;
import io.beanpot.support.Jndi;
import jakarta.annotation.Resource;
import jakarta.ejb.Stateless;
import jakarta.enterprise.concurrent.ContextService;
import jakarta.enterprise.concurrent.LastExecution;
import jakarta.enterprise.concurrent.ManagedScheduledExecutorService;
import jakarta.enterprise.concurrent.ManagedTask;
import jakarta.enterprise.concurrent.Trigger;
import jakarta.inject.Inject;
import java.io.Closeable;
import java.io.IOException;
import java.security.Principal;
import java.time.Duration;
import java.time.Instant;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

public class ContextServiceTest extends ContainerTest {
    @Stateless
    public static class Office {
        @Resource
        ManagedScheduledExecutorService executor;

        @Resource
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
    }

    private ManagedScheduledExecutorService executor;
    private ContextService contexts;
    private Principal caller;

    @BeforeEach
    void deployOffice() {
        Office office = deployed(Office.class);
        executor = office.executor();
        contexts = office.contexts();
        caller = office.caller();
    }

    @Test
    void proxyKeepsItsCreatorAndUsesTheTransactionOfItsCallerOnlyIfAsked() {
        Supplier<String> surroundings = () -> caller.getName() + " " + (Jndi.transactionKey() != null);
        Map<String, String> joining = Map.of(ManagedTask.TRANSACTION, ManagedTask.USE_TRANSACTION_OF_EXECUTION_THREAD);
        Supplier<?> apart =
                container.runAs("ada", List.of(), () -> contexts.createContextualProxy(surroundings, Supplier.class));
        Supplier<?> within = container.runAs(
                "bo", List.of(), () -> contexts.createContextualProxy(surroundings, joining, Supplier.class));

        assertThat(container.inTransaction(() -> apart.get() + ", " + within.get()))
                .isEqualTo("ada false, bo true");
        assertThat(contexts.getExecutionProperties(within)).isEqualTo(joining);
        assertThatThrownBy(() -> contexts.getExecutionProperties(surroundings))
                .isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> contexts.createContextualProxy(surroundings, Runnable.class, Supplier.class))
                .hasMessageContaining("does not implement");
    }

    @Test
    void proxyLetsCheckedExceptionsThrough() {
        Closeable broken = () -> {
            throw new IOException("stuck");
        };

        assertThatThrownBy(contexts.createContextualProxy(broken, Closeable.class)::close)
                .isInstanceOf(IOException.class);
    }

    @Test
    @SuppressWarnings("JavaUtilDate") // The older kind of trigger is what is under test.
    void triggerOfDatesFollowsTheClockAndMaySkipARun() {
        Trigger hourly = new Trigger() {
            @Override
            public Date getNextRunTime(LastExecution last, Date scheduled) {
                Instant next = (last == null ? scheduled : last.getScheduledStart())
                        .toInstant()
                        .plus(Duration.ofHours(1));
                return next.isAfter(START.plus(Duration.ofHours(3))) ? null : Date.from(next);
            }

            @Override
            public boolean skipRun(LastExecution last, Date due) {
                return due.toInstant().equals(START.plus(Duration.ofHours(2)));
            }
        };
        Future<?> task = executor.schedule(
                () -> Events.add(Duration.between(START, container.clock().instant())), hourly);

        container.clock().advance(Duration.ofDays(1));

        assertThat(Events.take()).containsExactly("PT1H", "PT3H");
        assertThat(task).isDone();
    }
}
