package io.beanpot.frameworks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.when;

import io.beanpot.ContainerClock;
import io.beanpot.Faults;
import io.beanpot.junit.EmbeddedContainerTest;
import io.beanpot.office.Counter;
import io.beanpot.office.Note;
import io.beanpot.office.Notes;
import io.beanpot.office.Reminders;
import io.beanpot.office.Signature;
import io.beanpot.support.Outcome;
import io.beanpot.test.data.TestData;
import io.beanpot.test.internal.harness.FailureCollector;
import jakarta.ejb.EJB;
import jakarta.enterprise.context.ContextNotActiveException;
import jakarta.enterprise.context.Dependent;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import jakarta.transaction.Transactional;
import java.io.IOException;
import java.lang.reflect.Method;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.InvocationInterceptor.Invocation;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mockito.Mock;
import org.mockito.Spy;

/** Jupiter classes with the habits of other projects run as they are written. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class AsWrittenTest {
    private static final String LATE = "2001-02-03T04:05:06Z";

    @AfterEach
    void forgetSettings() {
        System.clearProperty("beanpot.clock");
    }

    @EmbeddedContainerTest
    static class Early {
        @Test
        void leavesAContainerBehind(ContainerClock clock) {
            assertThat(clock.instant()).isAfter(Instant.parse(LATE));
        }
    }

    @EmbeddedContainerTest
    abstract static class Late {
        @Test
        void seesTheSetting(ContainerClock clock) {
            assertThat(clock.instant()).hasToString(LATE);
        }
    }

    static class SetInAnInitializer extends Late {
        static {
            System.setProperty("beanpot.clock", LATE);
        }
    }

    static class Setter implements BeforeAllCallback {
        @Override
        public void beforeAll(ExtensionContext context) {
            System.setProperty("beanpot.clock", LATE);
        }
    }

    @ExtendWith(Setter.class)
    static class SetByAnExtension extends Late {}

    static class SetTooLate extends Early {
        @BeforeAll
        static void set() {
            System.setProperty("beanpot.clock", LATE);
        }
    }

    @ParameterizedTest
    @ValueSource(classes = {SetInAnInitializer.class, SetByAnExtension.class})
    void settingThatIsMadeAtRunTimeCountsThoughAContainerIsAtHand(Class<?> late) {
        Outcome.ofJupiter(Early.class).assertAllPassed(1);

        Outcome.ofJupiter(late).assertAllPassed(1);
    }

    @Test
    void settingThatFollowsTheBootIsNamed() {
        assertThat(Outcome.ofJupiter(SetTooLate.class).warnings())
                .singleElement()
                .asString()
                .contains("was booted before beanpot.clock changed", "static initializer");
    }

    @EmbeddedContainerTest
    static class Sources {
        @EJB
        Counter counter;

        static List<Integer> counts(Counter counter, Notes notes) {
            notes.add("of the source");
            return List.of(counter.next(), counter.next());
        }

        @ParameterizedTest
        @MethodSource("counts")
        void eachInvocationIsInjectedAndClean(int count, Notes notes) {
            assertThat(count).isIn(101, 102);
            assertThat(counter.next()).isEqualTo(101);
            assertThat(notes.texts()).isEmpty();
        }

        @Nested
        @TestInstance(TestInstance.Lifecycle.PER_CLASS)
        class OfTheInstance {
            @Inject
            Signature signature;

            List<String> texts() {
                return List.of(signature.text());
            }

            @ParameterizedTest
            @MethodSource("texts")
            void sourceSeesInjectedFields(String text) {
                assertThat(text).isEqualTo("yours");
            }
        }
    }

    @EmbeddedContainerTest
    static class BrokenSource extends Early {
        @SuppressWarnings("DoNotCallSuggester") // Jupiter is meant to call it.
        static List<String> nothing(Notes notes) {
            throw new IllegalStateException("on purpose");
        }

        @ParameterizedTest
        @MethodSource("nothing")
        void failsFirst(String text) {
            assertThat(text).isNull();
        }
    }

    @Test
    void sourceMayUseBeans() {
        Outcome.ofJupiter(Sources.class).assertAllPassed(3);

        Outcome broken = Outcome.ofJupiter(BrokenSource.class);
        assertThat(broken.failures()).containsOnlyKeys("failsFirst");
        assertThat(broken.passed()).hasSize(1);
    }

    @EmbeddedContainerTest
    @TestInstance(TestInstance.Lifecycle.PER_CLASS)
    static class StubbingOnce {
        @Mock
        Signature signature;

        @BeforeAll
        void stub() {
            when(signature.text()).thenReturn("stubbed");
        }

        @RepeatedTest(2)
        void seesTheStubbingAndNoOtherTests(Signature injected) {
            assertThat(injected.text()).isEqualTo("stubbed");
            verify(signature).text();
            when(signature.text()).thenReturn("of this test");
        }
    }

    @Test
    void stubbingOfABeforeAllMethodHolds() {
        Outcome.ofJupiter(StubbingOnce.class).assertAllPassed(2);
    }

    enum Tier {
        LOW,
        HIGH
    }

    @EmbeddedContainerTest
    @ParameterizedClass
    @EnumSource(names = "LOW")
    static class Tiered {
        @Dependent
        static class Tiers {
            @Produces
            Tier current() {
                return Tier.HIGH;
            }
        }

        private final Tier tier;

        Tiered(Tier tier, ContainerClock clock) {
            this.tier = tier;
        }

        @BeforeParameterizedClassInvocation
        static void before(Tier tier) {
            assertThat(tier).isEqualTo(Tier.LOW);
        }

        @Test
        void sourceFillsTheConstructor(Tier produced) {
            assertThat(List.of(tier, produced)).containsExactly(Tier.LOW, Tier.HIGH);
        }
    }

    @Test
    void sourceOfAParameterizedClassComesBeforeABean() {
        Outcome.ofJupiter(Tiered.class).assertAllPassed(1);
    }

    /** As Kotlin compiles a companion object, with {@code JvmStatic} on one of its methods. */
    @EmbeddedContainerTest
    @SuppressWarnings({"ConstantField", "VariableNameSameAsType"})
    static class Kotlin {
        static final Companion Companion = new Companion();

        static final class Companion {
            @TestData
            void first(Notes notes) {
                notes.add("first");
            }

            @TestData
            void second(Notes notes) {
                notes.add("second");
            }
        }

        @TestData
        static void second(Notes notes) {
            Companion.second(notes);
        }

        @Test
        void hasEachRowOnce(Notes notes) {
            assertThat(notes.texts()).containsExactly("first", "second");
        }
    }

    @Test
    void companionObjectSeeds() {
        Outcome.ofJupiter(Kotlin.class).assertAllPassed(1);
    }

    @EmbeddedContainerTest
    @Transactional
    static class InTransactions {
        static final List<String> COMMITTED = new ArrayList<>();

        @PersistenceContext
        EntityManager entities;

        private void write(String text) {
            Note note = new Note();
            note.text = text;
            entities.persist(note);
        }

        @BeforeEach
        @Transactional
        void before() {
            write("before");
        }

        @Test
        void commits() {
            write("commits");
        }

        @Test
        void fails() {
            write("fails");
            throw new AssertionError("on purpose");
        }

        @Test
        void throwsChecked() throws IOException {
            write("throwsChecked");
            throw new IOException("on purpose");
        }

        @Test
        @Transactional(Transactional.TxType.NOT_SUPPORTED)
        void without() {
            write("without");
        }

        @AfterEach
        void after(Notes notes) {
            COMMITTED.add(String.join(" ", notes.texts()));
        }
    }

    @Test
    void transactionalIsHonoured() {
        InTransactions.COMMITTED.clear();

        Outcome outcome = Outcome.ofJupiter(InTransactions.class);

        assertThat(InTransactions.COMMITTED)
                .containsExactly("before commits", "before", "before throwsChecked", "before");
        assertThat(outcome.passed()).containsExactly("commits");
        assertThat(outcome.failureOf("without")).hasMessageContainingAll("@Transactional", "inTransaction");
    }

    @EmbeddedContainerTest
    static class AbortsAndCannotCommit {
        @Test
        @Transactional(dontRollbackOn = RuntimeException.class)
        void aborts(Faults faults) {
            faults.failNextCommit();
            Assumptions.abort();
        }
    }

    @Test
    void assumptionDoesNotHideAFailedCommit() {
        assertThat(Outcome.ofJupiter(AbortsAndCannotCommit.class).failures()).containsOnlyKeys("aborts");
    }

    static class OnAnotherThread implements InvocationInterceptor {
        @Override
        public void interceptTestMethod(
                Invocation<Void> call, ReflectiveInvocationContext<Method> method, ExtensionContext context) {
            CompletableFuture.runAsync(
                            () -> FailureCollector.unchecked(call::proceed), task -> new Thread(task).start())
                    .join();
        }
    }

    @EmbeddedContainerTest
    static class Moving {
        @Inject
        Visitor visitor;

        @BeforeEach
        void before() {
            assertThat(visitor.next()).containsOnly(1);
        }

        @Test
        void underATimeOut() {
            assertThat(assertTimeoutPreemptively(Duration.ofSeconds(60), visitor::next))
                    .containsOnly(2);
        }

        @Test
        @ExtendWith(OnAnotherThread.class)
        void underAnExtension() {
            assertThat(visitor.next()).containsOnly(2);
        }

        @Test
        void butNotOnItsOwnThreads() {
            assertThatThrownBy(CompletableFuture.runAsync(visitor::next, task -> new Thread(task).start())::join)
                    .hasCauseInstanceOf(ContextNotActiveException.class);
        }
    }

    @Test
    void scopesFollowATestThatAFrameworkMoves() {
        Outcome.ofJupiter(Moving.class).assertAllPassed(3);
    }

    @EmbeddedContainerTest
    static class Spying {
        @Spy
        Visitor.OfRequest request;

        @Inject
        Visitor visitor;

        @Test
        void eachRequestHasItsOwnInstance(Reminders reminders) throws Exception {
            assertThat(List.of(visitor.request.next(), visitor.request.next())).containsExactly(1, 2);
            for (int other = 0; other < 2; other++) {
                assertThat(reminders.compute(() -> "" + visitor.request.next()).get())
                        .isEqualTo("1");
            }
            verify(request, org.mockito.Mockito.times(4)).next();
        }
    }

    @Test
    void spiedBeanKeepsItsScope() {
        Outcome.ofJupiter(Spying.class).assertAllPassed(1);
    }
}
