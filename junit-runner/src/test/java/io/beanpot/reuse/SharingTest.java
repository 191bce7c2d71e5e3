package io.beanpot.reuse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.beanpot.EmbeddedContainer;
import io.beanpot.junit.EmbeddedContainerTest;
import io.beanpot.office.Counter;
import io.beanpot.office.Notes;
import io.beanpot.office.Signature;
import io.beanpot.office.Tally;
import io.beanpot.support.Outcome;
import io.beanpot.test.Deploy;
import io.beanpot.test.Isolation;
import jakarta.ejb.EJB;
import jakarta.ejb.NoSuchEJBException;
import jakarta.enterprise.inject.spi.CDI;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.mockito.Mock;

/** Which classes share a container, and what each isolation lets through. */
class SharingTest {
    private static final List<EmbeddedContainer> USED = new CopyOnWriteArrayList<>();

    @BeforeEach
    void forget() {
        USED.clear();
    }

    @EmbeddedContainerTest
    static class Plain {
        @Test
        void notes(EmbeddedContainer container) {
            USED.add(container);
        }
    }

    static class Mocking extends Plain {
        @Mock
        Counter counter;

        @Mock
        Signature signature;

        @Mock
        Runnable noBeanAtAll;
    }

    @Deploy(fresh = true)
    static class Fresh extends Plain {}

    @Deploy(properties = "beanpot.timer.retries=${retries}")
    static class Configured extends Plain {}

    @Test
    void classesWithTheSameDeploymentShareAContainerWhateverTheyReplace() {
        Outcome.ofJupiter(Plain.class, Mocking.class).assertAllPassed(2);

        assertThat(USED.get(0)).isSameAs(USED.get(1));
    }

    @Test
    void freshClassHasItsOwnWhichIsThenClosed() {
        Outcome.ofJupiter(Plain.class).assertAllPassed(1);
        Outcome.ofJupiter(Fresh.class).assertAllPassed(1);

        assertThat(USED).doesNotHaveDuplicates();
        assertThatThrownBy(USED.get(1)::awaitIdle).hasMessage("The container is closed");
    }

    @Test
    void onlyTheLastFourStayOpen() {
        for (int retries = 10; retries < 15; retries++) {
            System.setProperty("retries", String.valueOf(retries));
            Outcome.ofJupiter(Configured.class).assertAllPassed(1);
        }

        assertThat(USED).doesNotHaveDuplicates();
        assertThatThrownBy(USED.get(0)::awaitIdle).hasMessage("The container is closed");
        USED.get(1).awaitIdle();
    }

    @Test
    void idleContainerIsOutOfSight() {
        Outcome.ofJupiter(Plain.class).assertAllPassed(1);

        assertThatThrownBy(CDI::current).isInstanceOf(IllegalStateException.class);
    }

    @Deploy(classes = Broken.Needy.class)
    static class Broken extends Plain {
        static class Needy {
            @Inject
            Runnable missing;
        }
    }

    static class AlsoBroken extends Broken {}

    static class Mended extends Broken {
        @Mock
        Runnable missing;
    }

    @Test
    void failedBootIsNotTriedAgainUnlessAReplacementMayMendIt() {
        Throwable first = Outcome.ofJupiter(Broken.class).failureOf("notes");

        assertThat(first).hasMessageContaining("Needy.missing: @Inject finds no bean for java.lang.Runnable");
        Outcome.ofJupiter(Mended.class).assertAllPassed(1);
        assertThat(Outcome.ofJupiter(AlsoBroken.class).failureOf("notes")).isSameAs(first);
    }

    @EmbeddedContainerTest
    @Deploy(isolation = Isolation.NONE)
    static class Carrying {
        @EJB
        Notes notes;

        @EJB
        Counter counter;

        @Test
        void first() {
            notes.add("first");
            assertThat(counter.next()).isEqualTo(101);
        }

        @Test
        void second() {
            assertThat(notes.texts()).containsExactly("first");
            assertThat(counter.next()).isEqualTo(102);
        }
    }

    @Test
    void withoutIsolationStateCarriesThroughTheClassAndNoFurther() {
        Outcome.ofJupiter(Carrying.class).assertAllPassed(2);
        Outcome.ofJupiter(Carrying.class).assertAllPassed(2);
    }

    @EmbeddedContainerTest
    @Deploy(isolation = Isolation.ROLLBACK)
    static class RollingBack {
        @EJB
        Notes notes;

        @Inject
        EmbeddedContainer container;

        @BeforeEach
        void add() {
            notes.add("before");
        }

        @RepeatedTest(2)
        @org.junit.jupiter.api.Timeout(
                value = 60,
                threadMode = org.junit.jupiter.api.Timeout.ThreadMode.SEPARATE_THREAD)
        void seesItsOwnRowsAndNobodyElseDoes() {
            notes.addApart("apart");
            container.messages().send("inbox", "never delivered");
            container.awaitIdle();

            assertThat(notes.texts()).containsExactly("before", "apart");
            assertThat(container.inTransaction(notes::texts)).containsExactly("apart");
        }

        @AfterEach
        void stillInTheTransaction() {
            assertThat(notes.texts()).contains("before");
        }
    }

    @Test
    void rollbackRunsATestWithItsBeforeAndAfterMethodsInOneTransaction() {
        Outcome.ofJupiter(RollingBack.class).assertAllPassed(2);
    }

    @EmbeddedContainerTest
    @SuppressWarnings("BanJNDI")
    abstract static class Racing {
        static final CyclicBarrier BOTH = new CyclicBarrier(2);

        @EJB
        Notes notes;

        @Inject
        Tally tally;

        @RepeatedTest(3)
        void seesOnlyItself() throws Exception {
            String own = getClass().getSimpleName();
            notes.add(own);
            tally.add(own);
            BOTH.await(60, TimeUnit.SECONDS);
            FutureTask<List<String>> onNewThread = new FutureTask<>(
                    () -> CDI.current().select(Tally.class).get().entries());
            new Thread(onNewThread).start();

            assertThat(notes.texts()).containsExactly(own);
            assertThat(onNewThread.get()).containsExactly("started", own);
        }
    }

    static class Left extends Racing {}

    static class Right extends Racing {}

    @Test
    void parallelClassesSeeNothingOfEachOtherAndParallelMethodsTakeTurns() {
        Outcome.ofJupiter(
                        Map.of(
                                "junit.jupiter.execution.parallel.enabled", "true",
                                "junit.jupiter.execution.parallel.mode.default", "concurrent",
                                "junit.jupiter.execution.parallel.config.strategy", "fixed",
                                "junit.jupiter.execution.parallel.config.fixed.parallelism", "8"),
                        Left.class,
                        Right.class)
                .assertAllPassed(6);
    }

    @EmbeddedContainerTest
    static class Stubborn {
        static final Semaphore RELEASE = new Semaphore(0);
        static final CompletableFuture<Throwable> LATE_WRITE = new CompletableFuture<>();

        @EJB
        Notes notes;

        @Test
        @org.junit.jupiter.api.Timeout(value = 1, threadMode = org.junit.jupiter.api.Timeout.ThreadMode.SEPARATE_THREAD)
        void ignoresItsTimeOut() {
            RELEASE.acquireUninterruptibly();
            LATE_WRITE.complete(catchThrowable(() -> notes.add("from the grave")));
        }

        @Test
        void next() throws Exception {
            RELEASE.release();

            assertThat(LATE_WRITE.get()).isInstanceOf(NoSuchEJBException.class);
            assertThat(notes.texts()).isEmpty();
        }
    }

    @Test
    void threadThatOutlivesItsTestCannotReachTheNext() {
        Outcome outcome = Outcome.ofJupiter(Stubborn.class);

        assertThat(outcome.failures()).containsOnlyKeys("ignoresItsTimeOut");
        assertThat(outcome.warnings())
                .singleElement()
                .asString()
                .contains("new container", "goes on after its time-out");
    }
}
