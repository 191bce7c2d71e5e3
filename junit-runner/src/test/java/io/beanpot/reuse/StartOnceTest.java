package io.beanpot.reuse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.when;

import io.beanpot.EmbeddedContainer;
import io.beanpot.junit.EmbeddedContainerRunner;
import io.beanpot.junit.EmbeddedContainerTest;
import io.beanpot.office.Counter;
import io.beanpot.office.Notes;
import io.beanpot.office.Reminders;
import io.beanpot.office.Signature;
import io.beanpot.support.Outcome;
import io.beanpot.test.Deploy;
import io.beanpot.test.Isolation;
import io.beanpot.test.Replace;
import io.beanpot.test.data.TestData;
import jakarta.annotation.PostConstruct;
import jakarta.annotation.Resource;
import jakarta.ejb.EJB;
import jakarta.inject.Inject;
import jakarta.jms.ConnectionFactory;
import jakarta.jms.JMSConsumer;
import jakarta.jms.JMSContext;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.runner.RunWith;
import org.mockito.Mock;
import org.mockito.Spy;
import org.mockito.junit.jupiter.MockitoExtension;

/** Under {@link Isolation#DATA} the application runs for the whole class, and its data returns to where the start left it. */
class StartOnceTest {
    private static final AtomicInteger STARTS = new AtomicInteger();

    @BeforeEach
    void forgetStarts() {
        STARTS.set(0);
    }

    public interface Pricing {
        int price();
    }

    @EmbeddedContainerTest
    @Deploy(isolation = Isolation.DATA)
    abstract static class Seeded {
        @EJB
        Notes notes;

        @Inject
        EmbeddedContainer container;

        @jakarta.ejb.Singleton
        @jakarta.ejb.Startup
        public static class Seeder {
            @EJB
            Notes notes;

            @Inject
            JMSContext context;

            @PostConstruct
            void seed() {
                STARTS.incrementAndGet();
                notes.add("seed");
                context.createProducer()
                        .send(context.createQueue("inbox"), "delivered")
                        .send(context.createQueue("tray"), "waiting");
                context.createProducer().setDeliveryDelay(60_000).send(context.createQueue("inbox"), "delayed");
            }
        }
    }

    static class RowsAndMessages extends Seeded {
        static final Set<Long> IDS = new HashSet<>();

        @Resource
        ConnectionFactory factory;

        @RepeatedTest(3)
        void runs() {
            assertThat(notes.texts()).containsExactly("seed", "delivered");
            assertThat(container.messages().sentTo("tray", String.class)).containsExactly("waiting");
            try (JMSContext context = factory.createContext()) {
                JMSConsumer tray = context.createConsumer(context.createQueue("tray"));
                assertThat(tray.receiveBodyNoWait(String.class)).isEqualTo("waiting");
                assertThat(tray.receiveNoWait()).isNull();
            }
            container.messages().send("tray", "left over");

            container.clock().advance(Duration.ofSeconds(59));
            assertThat(notes.texts()).hasSize(2);
            container.clock().advance(Duration.ofSeconds(1));
            assertThat(notes.texts()).containsExactly("seed", "delivered", "delayed");

            IDS.add(notes.add("own").id);
            assertThat(IDS).hasSize(1);
        }
    }

    @Test
    void rowsIdsAndMessagesReturn() {
        Outcome.ofJupiter(RowsAndMessages.class).assertAllPassed(3);

        assertThat(STARTS).hasValue(1);
    }

    static class InstancesAndTimers extends Seeded {
        @RepeatedTest(3)
        void runs(org.junit.jupiter.api.RepetitionInfo repetition, Counter counter, Reminders reminders) {
            reminders.remind(Duration.ofDays(1), "water");

            assertThat(counter.next()).isEqualTo(100 + repetition.getCurrentRepetition());
            assertThat(reminders.pending()).isEqualTo(repetition.getCurrentRepetition());
        }

        @Test
        void zResetBringsBackTheDataAlone() {
            notes.add("own");

            container.reset();

            assertThat(notes.texts()).containsExactly("seed", "delivered");
        }
    }

    @EmbeddedContainerTest
    @Deploy(with = Seeded.Seeder.class)
    static class AfterIt {
        @Test
        void findsNothingOfIt(Notes notes, Reminders reminders, EmbeddedContainer container) {
            container.awaitIdle();

            assertThat(notes.texts()).containsExactly("seed", "delivered");
            assertThat(reminders.pending()).isZero();
        }
    }

    @Test
    void instancesAndTimersStayUntilTheClassEnds() {
        Outcome.ofJupiter(InstancesAndTimers.class).assertAllPassed(4);
        assertThat(STARTS).hasValue(1);

        Outcome.ofJupiter(InstancesAndTimers.class).assertAllPassed(4);
        Outcome.ofJupiter(AfterIt.class).assertAllPassed(1);
    }

    @EmbeddedContainerTest
    @Deploy(isolation = Isolation.DATA)
    public static class Mocks {
        final List<String> heard = new ArrayList<>();

        @Mock
        Pricing pricing;

        @Spy
        Signature signature;

        @Replace
        Consumer<String> listener = heard::add;

        @org.mockito.Captor
        org.mockito.ArgumentCaptor<String> captor;

        @EJB
        Till till;

        @jakarta.ejb.Singleton
        @jakarta.ejb.Startup
        public static class Till {
            @Inject
            Pricing pricing;

            @Inject
            Signature signature;

            @Inject
            Consumer<String> listener;

            public void ring() {
                listener.accept(pricing.price() + " " + signature.text());
            }
        }

        @RepeatedTest(3)
        void runs() {
            till.ring();
            when(pricing.price()).thenReturn(5);
            org.mockito.Mockito.doReturn("mine").when(signature).text();
            till.ring();

            assertThat(heard).containsExactly("0 yours", "5 mine");
            verify(pricing, org.mockito.Mockito.times(2)).price();
        }
    }

    @ExtendWith(MockitoExtension.class)
    static class MocksOfMockitosExtension extends Mocks {}

    @TestInstance(TestInstance.Lifecycle.PER_CLASS)
    static class MocksOfOneInstance extends Mocks {
        @BeforeEach
        void forget() {
            heard.clear();
        }
    }

    @Test
    void singletonThatStaysReachesEachTestsReplacements() {
        Outcome.ofJupiter(Mocks.class, MocksOfMockitosExtension.class, MocksOfOneInstance.class)
                .assertAllPassed(9);
    }

    static class Outer extends Seeded {
        @Nested
        class WithOwnRows {
            @TestData
            static void fill(Notes notes) {
                notes.add("nested");
            }

            @RepeatedTest(2)
            void runs() {
                assertThat(notes.texts()).containsExactly("seed", "delivered", "nested");
                notes.add("own");
            }
        }

        @Nested
        class WithOwnMock {
            @Mock
            Counter counter;

            @RepeatedTest(2)
            void runs() {
                assertThat(container.bean(Counter.class).next()).isZero();
                assertThat(notes.texts()).containsExactly("seed", "delivered");
            }
        }

        @Nested
        class WithNeither {
            @Test
            void runs() {
                assertThat(container.bean(Counter.class).next()).isEqualTo(101);
                assertThat(notes.texts()).containsExactly("seed", "delivered");
            }
        }
    }

    @Test
    void nestedClassesShareTheStart() {
        Outcome.ofJupiter(Outer.class).assertAllPassed(5);

        assertThat(STARTS).hasValue(1);
    }

    static class WrittenBeforeTheStart extends Seeded {
        @Nested
        class First {
            @BeforeAll
            static void fill(Notes notes) {
                notes.add("early");
            }

            @RepeatedTest(2)
            void runs() {
                assertThat(notes.texts()).containsExactlyInAnyOrder("early", "seed", "delivered");
            }
        }

        @Nested
        class Second {
            @Test
            void runs() {
                assertThat(notes.texts()).containsExactly("seed", "delivered");
            }
        }
    }

    @Test
    void rowsOfANestedClassReachNoOther() {
        Outcome.ofJupiter(
                        Map.of(
                                "junit.jupiter.testclass.order.default",
                                org.junit.jupiter.api.ClassOrderer.ClassName.class.getName()),
                        WrittenBeforeTheStart.class)
                .assertAllPassed(3);
    }

    @RunWith(EmbeddedContainerRunner.class)
    @Deploy(isolation = Isolation.DATA, with = Seeded.Seeder.class)
    public static class UnderJUnit4 {
        @EJB
        Notes notes;

        @org.junit.Test
        public void first() {
            assertThat(notes.texts()).containsExactly("seed", "delivered");
            notes.add("own");
        }

        @org.junit.Test
        public void second() {
            first();
        }
    }

    @Test
    void worksUnderTheRunner() {
        Outcome.ofJUnit4(UnderJUnit4.class).assertAllPassed(2);

        assertThat(STARTS).hasValue(1);
    }

    @EmbeddedContainerTest
    static class Unrepeatable {
        @jakarta.ejb.Singleton
        @jakarta.ejb.Startup
        public static class Once {
            @PostConstruct
            void start() {
                if (STARTS.incrementAndGet() != 1) {
                    throw new IllegalStateException("registered already");
                }
            }
        }

        @Test
        void first() {
            assertThat(STARTS).hasValue(1);
        }

        @Test
        void second() {
            first();
        }
    }

    @Deploy(isolation = Isolation.DATA, fresh = true)
    static class UnrepeatableOnce extends Unrepeatable {}

    @Test
    void startThatFailsOnBeingRepeatedNamesTheIsolation() {
        Outcome outcome = Outcome.ofJupiter(Unrepeatable.class);

        assertThat(outcome.passed()).containsExactly("first");
        assertThat(outcome.failureOf("second"))
                .hasMessageContainingAll("registered already", "started again", "isolation = DATA");
    }

    @Test
    void startThatFailsAtOnceFailsEachTestAndBlamesNoRepetition() {
        STARTS.set(1);

        assertThat(Outcome.ofJupiter(UnrepeatableOnce.class).failures().values())
                .hasSize(2)
                .allSatisfy(failure -> assertThat(failure)
                        .hasMessageContaining("registered already")
                        .hasMessageNotContaining("DATA"));
    }
}
