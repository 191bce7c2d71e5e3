package io.beanpot.frameworks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.beanpot.ContainerClock;
import io.beanpot.junit.EmbeddedContainerTest;
import io.beanpot.office.Note;
import io.beanpot.office.Notes;
import io.beanpot.office.Signature;
import io.beanpot.test.Caller;
import jakarta.annotation.Resource;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ejb.EJB;
import jakarta.ejb.EJBAccessException;
import jakarta.ejb.SessionContext;
import jakarta.ejb.Stateless;
import jakarta.enterprise.context.Conversation;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@EmbeddedContainerTest
@Caller(value = "ann", roles = "clerk")
class JupiterTest {
    @EJB
    Notes notes;

    @EJB
    Safe safe;

    @Inject
    Visitor visitor;

    @Stateless
    @RolesAllowed("clerk")
    public static class Safe {
        @Resource
        SessionContext context;

        @Inject
        Visitor.OfRequest request;

        public String open() {
            return context.getCallerPrincipal().getName();
        }

        public int countInRequest() {
            return request.next();
        }
    }

    @BeforeAll
    static void seed(Notes notes) {
        notes.add("outer");
    }

    @BeforeEach
    void count() {
        assertThat(visitor.next()).containsExactly(1, 1, 1);
    }

    @RepeatedTest(2)
    @org.junit.jupiter.api.Timeout(value = 60, threadMode = org.junit.jupiter.api.Timeout.ThreadMode.SEPARATE_THREAD)
    void scopesLastForOneTestAndReachItsBeans(Conversation conversation) {
        assertThat(conversation.isTransient()).isTrue();
        conversation.begin();

        assertThat(visitor.next()).containsExactly(2, 2, 2);
        assertThat(safe.countInRequest()).isEqualTo(3);
    }

    @Test
    void callerComesFromTheClassAndReachesNewThreads() throws Exception {
        assertThat(safe.open()).isEqualTo("ann");
        assertThat(CompletableFuture.supplyAsync(safe::open).get()).isEqualTo("ann");
    }

    @Test
    @Caller("")
    void callerOfAMethodOverridesIt() {
        assertThatThrownBy(safe::open).isInstanceOf(EJBAccessException.class);
    }

    static List<Signature> signatures() {
        return List.of(new Signature());
    }

    @ParameterizedTest
    @MethodSource("signatures")
    void leavesOtherResolversTheirParameters(
            Signature given,
            Signature injected,
            TestInfo info,
            @TempDir Path folder,
            EntityManager entities,
            Clock clock,
            ContainerClock own) {
        assertThat(given).isNotSameAs(injected);
        assertThat(info.getTestMethod()).isPresent();
        assertThat(folder).isDirectory();
        assertThat(entities.find(Note.class, 1L).text).isEqualTo("outer");
        assertThat(clock.instant()).isEqualTo(own.instant());
    }

    @TestFactory
    Stream<DynamicTest> dynamicTestsAreOneTestTogether() {
        return Stream.of(2, 3)
                .map(count -> DynamicTest.dynamicTest(
                        "count " + count, () -> assertThat(visitor.next()).containsOnly(count)));
    }

    @Nested
    @TestInstance(TestInstance.Lifecycle.PER_CLASS)
    class Inner {
        @EJB
        Notes own;

        @BeforeAll
        void seed() {
            own.add("inner");
        }

        @RepeatedTest(2)
        void seesTheRowsOfBothClasses() {
            assertThat(notes.texts()).containsExactly("outer", "inner");
            assertThat(safe.open()).isEqualTo("ann");
            own.add("own");
        }
    }

    @Nested
    class Sibling {
        @Test
        void seesOnlyTheOuterRows() {
            assertThat(notes.texts()).containsExactly("outer");
        }
    }

    @AfterAll
    static void seesNoTestsRows(Notes notes) {
        assertThat(notes.texts()).containsExactly("outer");
    }
}
