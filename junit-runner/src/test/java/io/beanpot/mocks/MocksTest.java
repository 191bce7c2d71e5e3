package io.beanpot.mocks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.Mockito.doReturn;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.verifyNoInteractions;
import static org.mockito.Mockito.when;

import io.beanpot.EmbeddedContainer;
import io.beanpot.junit.EmbeddedContainerTest;
import io.beanpot.office.Counter;
import io.beanpot.office.Inbox;
import io.beanpot.office.Label;
import io.beanpot.office.Note;
import io.beanpot.office.Notes;
import io.beanpot.office.Signature;
import io.beanpot.office.Tally;
import io.beanpot.test.Replace;
import jakarta.annotation.PostConstruct;
import jakarta.annotation.Resource;
import jakarta.ejb.AsyncResult;
import jakarta.ejb.Asynchronous;
import jakarta.ejb.EJB;
import jakarta.ejb.Local;
import jakarta.ejb.LocalBean;
import jakarta.ejb.Schedule;
import jakarta.ejb.Singleton;
import jakarta.ejb.Stateful;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.context.Dependent;
import jakarta.enterprise.event.Event;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Instance;
import jakarta.enterprise.inject.Produces;
import jakarta.enterprise.inject.spi.CDI;
import jakarta.enterprise.inject.spi.InjectionPoint;
import jakarta.enterprise.util.Nonbinding;
import jakarta.enterprise.util.TypeLiteral;
import jakarta.inject.Inject;
import jakarta.inject.Qualifier;
import jakarta.jms.Queue;
import jakarta.persistence.EntityManager;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.Future;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.naming.InitialContext;
import javax.naming.NamingException;
import javax.sql.DataSource;
import org.easymock.EasyMock;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.extension.ExtendWith;
import org.mockito.Mock;
import org.mockito.Spy;
import org.mockito.junit.jupiter.MockitoExtension;

/** A replacement stands in everywhere. All these classes share one container. */
@EmbeddedContainerTest
@SuppressWarnings("BanJNDI")
class MocksTest {
    @Inject
    EmbeddedContainer container;

    @Inject
    Tally tally;

    @EJB
    Client client;

    public interface Rates {
        int rate();
    }

    @Singleton
    @jakarta.ejb.Startup
    @LocalBean
    @Local(Rates.class)
    public static class Exchange implements Rates {
        @Inject
        Tally tally;

        @PostConstruct
        void start() {
            tally.add("exchange");
        }

        @Override
        public int rate() {
            return 1;
        }

        @Schedule(hour = "*")
        void refresh() {
            tally.add("refreshed");
        }
    }

    public interface Gateway {
        String pay();
    }

    @ApplicationScoped
    public static class Bank implements Gateway {
        @Inject
        Tally tally;

        @Override
        public String pay() {
            return "bank " + tally.entries().isEmpty();
        }

        public void audit() {}

        @SuppressWarnings("unused")
        private void hear(@Observes String rumour) {
            tally.add(rumour);
        }
    }

    @Qualifier
    @Retention(RetentionPolicy.RUNTIME)
    public @interface Setting {
        @Nonbinding
        String value();
    }

    public interface Store<T> {
        String name();
    }

    @Dependent
    public static class Factory {
        @Produces
        @Setting("")
        static String setting(InjectionPoint point) {
            return point.getAnnotated().getAnnotation(Setting.class).value();
        }

        @Produces
        static <T> Store<T> store() {
            return () -> "real";
        }
    }

    @Stateful
    public static class Basket {
        @Inject
        Signature signature;

        public String sign() {
            return signature.text();
        }
    }

    @Singleton
    @jakarta.ejb.Startup
    public static class Client {
        @EJB
        Rates byEjb;

        @Inject
        Rates byInject;

        @Inject
        Instance<Rates> dynamically;

        @Inject
        Gateway gateway;

        @Inject
        Signature signature;

        @Inject
        @Setting("host")
        String host;

        @Inject
        @Setting("port")
        String port;

        @Inject
        Store<Note> notes;

        @Inject
        Store<Label> labels;

        @Inject
        Clock clock;

        @Inject
        Event<String> rumours;

        @Resource
        DataSource source;

        @Resource(lookup = "jms/left")
        Queue left;

        @Resource(lookup = "jms/right")
        Queue right;

        @Resource(name = "limit")
        int limit = 10;

        private String atStart;

        @PostConstruct
        void start() {
            atStart = signature.text();
        }

        public <T> T get(Function<Client, T> member) {
            return member.apply(this);
        }

        @Asynchronous
        public Future<List<Integer>> rates() throws NamingException {
            return new AsyncResult<>(Stream.of(
                            byEjb,
                            byInject,
                            dynamically.get(),
                            InitialContext.<Rates>doLookup("java:module/Exchange!" + Rates.class.getName()))
                    .map(Rates::rate)
                    .toList());
        }
    }

    @Test
    void nothingIsReplacedUnasked() throws Exception {
        assertThat(client.rates().get()).containsExactly(1, 1, 1, 1);
        assertThat(tally.entries()).containsExactly("exchange", "started");
        assertThat(client.<String>get(bean -> bean.atStart + bean.gateway.pay() + bean.limit))
                .isEqualTo("yoursbank false10");
    }

    @Nested
    class SessionBean {
        @Mock
        Rates rates;

        @Test
        void isReplacedForEveryKindOfReferenceAndOnOtherThreads() throws Exception {
            when(rates.rate()).thenReturn(7);

            assertThat(client.rates().get()).containsExactly(7, 7, 7, 7);
            assertThat(container.bean(Exchange.class).rate()).isEqualTo(7);
        }

        @Test
        void neitherStartsNorKeepsItsSchedule() {
            container.clock().advance(Duration.ofHours(2));

            assertThat(tally.entries()).containsExactly("started");
        }

        @Test
        void staysReplacedThroughAReset() {
            when(rates.rate()).thenReturn(7);
            container.reset();

            assertThat(container.bean(Rates.class).rate()).isEqualTo(7);
        }
    }

    @Nested
    class CdiBeans {
        @Replace
        Gateway gateway = () -> "fake";

        @Replace
        Signature signature = new Signature() {
            @Override
            public String text() {
                return "forged";
            }
        };

        @Replace
        @Setting("host")
        String host = "localhost";

        @Replace
        Store<Note> notes = () -> "fake";

        @Test
        void areReplacedBeforeTheApplicationStarts() {
            assertThat(client.<String>get(bean -> bean.atStart)).isEqualTo("forged");
            assertThat(container.bean(Notes.class).add("signed").body).startsWith("forged");
        }

        @Test
        void fakeOfAnInterfaceAnswersForItsMethodsOnly() {
            assertThat(container.bean(Bank.class).pay()).isEqualTo("fake");
            assertThatThrownBy(container.bean(Bank.class)::audit)
                    .hasMessageContaining("Bank.audit is called, and the bean's replacement is only a");
        }

        @Test
        void observeNothing() {
            client.get(bean -> bean.rumours).fire("rumour");

            assertThat(tally.entries()).doesNotContain("rumour");
        }

        @Test
        void qualifiersAndTypeArgumentsChooseEvenWithinOneProducer() {
            assertThat(client.<List<String>>get(
                            bean -> List.of(bean.host, bean.port, bean.notes.name(), bean.labels.name())))
                    .containsExactly("localhost", "port", "fake", "real");
        }

        @Test
        void surviveThePassivationOfTheirHolder(Basket basket) {
            container.faults().passivateStatefulBeans();

            assertThat(basket.sign()).isEqualTo("forged");
        }
    }

    @Nested
    class Resources {
        @Mock
        DataSource source;

        @Mock
        EntityManager entities;

        @Mock
        @Replace(name = "jms/left")
        Queue left;

        @Replace
        Clock clock = Clock.fixed(Instant.EPOCH, ZoneOffset.UTC);

        @Replace(name = "limit")
        int limit = 3;

        @Replace(name = "java:global/motto")
        String motto = "mock on";

        @Test
        void areReplacedByTypeOrByName() throws Exception {
            assertThat(client.<List<Object>>get(bean -> List.of(bean.source, bean.left, bean.clock, bean.limit)))
                    .containsExactly(source, left, clock, 3);
            assertThat(client.get(bean -> bean.right).getQueueName()).isEqualTo("right");
            assertThat(InitialContext.<Object>doLookup("java:comp/DefaultDataSource"))
                    .isSameAs(source);
            assertThat(InitialContext.<Object>doLookup("java:global/motto")).isEqualTo(motto);

            Note note = container.bean(Notes.class).add("nowhere");
            verify(entities).persist(note);
        }
    }

    @Nested
    class MessageDrivenBean {
        @Mock
        Inbox inbox;

        @Test
        void getsTheDeliveries() {
            container.messages().send("inbox", "poison");
            container.awaitIdle();

            verify(inbox).onMessage(any());
        }
    }

    @Nested
    class Spies {
        @Spy
        Notes notes;

        @Spy
        Bank bank;

        @Spy
        Counter counter;

        @Spy
        EntityManager entities;

        @Spy
        Basket basket;

        @Test
        void passCallsOnToTheRealBeanWithItsInjectionAndTransactions() {
            container.messages().send("inbox", "hello");
            container.awaitIdle();

            verify(notes).add("hello");
            verify(entities).persist(any(Note.class));
            assertThat(notes.texts()).containsExactly("hello");
            assertThat(container.bean(Counter.class).next()).isEqualTo(101);
            assertThat(container.bean(Basket.class).sign()).isEqualTo("yours");
            verify(basket).sign();
        }

        @Test
        void canBeStubbedInPart() {
            assertThat(client.<String>get(bean -> bean.gateway.pay())).isEqualTo("bank false");
            doReturn("stubbed").when(bank).pay();

            assertThat(client.<String>get(bean -> bean.gateway.pay())).isEqualTo("stubbed");
        }

        @Test
        void leaveTheRealBeanItsObservers() {
            client.get(bean -> bean.rumours).fire("rumour");

            assertThat(tally.entries()).contains("rumour");
        }
    }

    @Nested
    @ExtendWith(MockitoExtension.class)
    class BesideMockitosExtension {
        @Mock
        Gateway gateway;

        @Spy
        Counter counter;

        @Test
        void itsMocksAreTheReplacements(@Mock Rates left) {
            when(gateway.pay()).thenReturn("theirs");

            assertThat(client.<String>get(bean -> bean.gateway.pay())).isEqualTo("theirs");
            assertThat(container.bean(Counter.class).next()).isEqualTo(101);
            verify(counter).next();
            verifyNoInteractions(left);
        }
    }

    @Nested
    class WithEasyMock {
        @org.easymock.Mock
        Gateway gateway;

        @Test
        void mockIsRecordedAndReplayed() {
            EasyMock.expect(gateway.pay()).andReturn("easy");
            EasyMock.replay(gateway);

            assertThat(client.<String>get(bean -> bean.gateway.pay())).isEqualTo("easy");
            EasyMock.verify(gateway);
        }
    }

    @Nested
    @TestInstance(TestInstance.Lifecycle.PER_CLASS)
    class OnOneInstance {
        @Mock
        Callable<String> noBean;

        @Inject
        Instance<Callable<String>> lookedUp;

        @RepeatedTest(2)
        void eachTestHasNewMocksEvenOfWhatIsNoBean() throws Exception {
            assertThat(lookedUp.get().call()).isNull();
            when(noBean.call()).thenReturn("stubbed");
            assertThat(lookedUp.get().call()).isEqualTo("stubbed");
        }
    }

    @AfterAll
    static void noReplacementOutlivesItsTest(EmbeddedContainer container, Gateway gateway) {
        assertThat(gateway.pay()).startsWith("bank");
        assertThat(CDI.current().select(new TypeLiteral<Callable<String>>() {}).isUnsatisfied())
                .isTrue();
    }
}
