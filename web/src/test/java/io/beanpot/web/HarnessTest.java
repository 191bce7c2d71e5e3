package io.beanpot.web;

import static jakarta.ws.rs.client.Entity.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.Mockito.when;

import io.beanpot.EmbeddedContainer;
import io.beanpot.Trace;
import io.beanpot.junit.EmbeddedContainerTest;
import io.beanpot.test.Caller;
import io.beanpot.test.Deploy;
import io.beanpot.test.Isolation;
import jakarta.annotation.Resource;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ejb.Asynchronous;
import jakarta.ejb.EJB;
import jakarta.ejb.Stateless;
import jakarta.enterprise.context.Conversation;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpSession;
import jakarta.transaction.UserTransaction;
import jakarta.ws.rs.ApplicationPath;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.client.WebTarget;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.container.ContainerResponseFilter;
import jakarta.ws.rs.core.Application;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import jakarta.ws.rs.ext.Provider;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.mockito.Mock;

/** What of a test reaches into its requests, and what of them reaches its report. */
@SuppressWarnings("serial")
class HarnessTest {
    @RegisterExtension
    final Warnings warnings = new Warnings();

    @ApplicationPath("api")
    public static class Api extends Application {}

    @Dependent
    public static class Rates {
        public String today() {
            return "real";
        }
    }

    @Provider
    public static class Rating implements ContainerResponseFilter {
        @Inject
        Rates rates;

        @Override
        public void filter(ContainerRequestContext request, ContainerResponseContext response) {
            response.getHeaders().add("Rate", String.valueOf(rates.today()));
        }
    }

    @Stateless
    public static class Archive {
        static final AtomicInteger STORED = new AtomicInteger();

        @Asynchronous
        public void store() {
            STORED.incrementAndGet();
        }
    }

    @Path("desk")
    public static class Desk {
        @Inject
        Rates rates;

        @Inject
        Clock clock;

        @EJB
        Archive archive;

        @Resource
        DataSource database;

        @Resource
        UserTransaction transaction;

        @Inject
        Conversation conversation;

        @Context
        UriInfo address;

        @Inject
        HttpServletRequest request;

        @GET
        public String describe() {
            return rates.today() + " " + clock.instant() + " " + address.getPath() + " " + conversation.isTransient();
        }

        @GET
        @Path("visits")
        public String visits() {
            HttpSession session = request.getSession();
            session.setAttribute("visits", Objects.requireNonNullElse(session.getAttribute("visits"), "") + "|");
            return (String) session.getAttribute("visits");
        }

        @GET
        @Path("secret")
        @RolesAllowed("admin")
        public String secret() {
            return request.getRemoteUser();
        }

        @POST
        public void store(String any) {
            archive.store();
        }

        @GET
        @Path("broken")
        public String broken() {
            throw new IllegalStateException("the desk is on fire");
        }

        @GET
        @Path("leak")
        @SuppressWarnings("resource")
        public void leak() throws Exception {
            database.getConnection();
            transaction.begin();
        }
    }

    @EmbeddedContainerTest
    @Deploy(clock = "2030-01-07T09:00:00Z")
    abstract static class OnTheDesk {
        @Inject
        WebTarget root;

        @Inject
        EmbeddedContainer container;

        Response get(String path) {
            return root.path("api/desk").path(path).request().get();
        }
    }

    @Nested
    class Mocks extends OnTheDesk {
        @Mock
        Rates rates;

        @RepeatedTest(2)
        void eachTestsOwnReachesResourcesAndProviders(RepetitionInfo run) {
            when(rates.today()).thenReturn("mock" + run.getCurrentRepetition());

            Response response = get("");

            assertThat(response.readEntity(String.class)).startsWith("mock" + run.getCurrentRepetition());
            assertThat(response.getHeaderString("Rate")).isEqualTo("mock" + run.getCurrentRepetition());
        }
    }

    @Nested
    class MockedRequest extends OnTheDesk {
        @Mock
        HttpServletRequest request;

        @Test
        void stillServesACallWithoutHttp() {
            when(request.getRemoteUser()).thenReturn("ann");

            assertThat(container.inject(new Desk()).secret()).isEqualTo("ann");
        }
    }

    @Nested
    @Deploy(autoMock = true, exclude = Rates.class)
    class AutomaticMocks extends OnTheDesk {
        @Test
        void standForMissingBeansAndNotForTheContext() {
            assertThat(get("").readEntity(String.class)).startsWith("null").contains(" desk");
        }
    }

    @Nested
    class Plain extends OnTheDesk {
        @Test
        void clockReachesARequest() {
            container.clock().advance(Duration.ofDays(1));

            assertThat(get("").readEntity(String.class))
                    .startsWith("real 2030-01-08T09:00:00Z desk")
                    .endsWith("true");
        }

        @Test
        void requestIsARootOfTheTraceAndItsWorkIsWaitedFor() {
            int stored = Archive.STORED.get();

            root.path("api/desk")
                    .matrixParam("token", "x")
                    .queryParam("password", "y")
                    .request()
                    .post(text(""));
            container.awaitIdle();

            assertThat(Archive.STORED).hasValue(stored + 1);
            Trace.Event request = container.trace().events(Trace.Kind.REQUEST).get(0);
            assertThat(request).hasToString("POST /api/desk -> 204");
            assertThat(request.parent()).isEmpty();
            assertThat(container.trace().events(Trace.Kind.CALL).get(0).parent())
                    .contains(request);
        }

        @Test
        void nobodyHasSignedOnByDefault() {
            assertThat(get("secret").getStatus()).isEqualTo(401);
        }

        @Test
        @Caller(value = "ann", roles = "admin")
        void callerReachesARequestOfAnyClient() {
            assertThat(get("secret").readEntity(String.class)).isEqualTo("ann");
            assertThat(new Browser(container).get("api/desk/secret").body()).isEqualTo("ann");
            assertThat(container.runAs("bob", List.of(), () -> get("secret").getStatus()))
                    .isEqualTo(403);
        }

        @Test
        void requestOfOneOfSeveralUsersIsRefused() {
            String answer = container.runAs(
                    "ann",
                    List.of(),
                    () -> CompletableFuture.supplyAsync(
                                    () -> container.runAs("bob", List.of(), () -> get("").readEntity(String.class)))
                            .join());

            assertThat(answer).startsWith("Several threads are inside runAs, as [ann, bob]");
            assertThat(warnings.take()).hasSize(1);
        }
    }

    static Browser regular;

    @Nested
    @Deploy(isolation = Isolation.DATA)
    class StartedOnce extends OnTheDesk {
        @RepeatedTest(2)
        void eachTestBeginsWithoutSessions() {
            regular = Objects.requireNonNullElseGet(regular, () -> new Browser(container));

            assertThat(Stream.of(1, 2).map(any -> regular.get("api/desk/visits").body()))
                    .containsExactly("|", "||");
        }
    }

    static class Failing extends OnTheDesk {
        @Test
        void error() {
            assertThat(get("broken").getStatus()).isEqualTo(200);
        }

        @Test
        void expectedError() {
            assertThat(get("broken").readEntity(String.class)).doesNotContain("fire");
        }

        @Test
        void leak() {
            assertThat(get("leak").getStatus()).isEqualTo(204);
        }
    }

    @Test
    void failureShowsTheExceptionBehindA500AndWhatARequestHasLeaked() {
        Map<String, String> failures = Outcome.failuresOf(Failing.class);

        assertThat(failures).containsOnlyKeys("error", "leak");
        assertThat(failures.get("error"))
                .contains(
                        "GET /api/desk/broken !! 500, IllegalStateException: the desk is on fire",
                        "at io.beanpot.web.HarnessTest$Desk.broken(");
        assertThat(failures.get("leak")).contains("GET /api/desk/leak", "transaction", "connection", "Desk.leak(");
        assertThat(warnings.take())
                .filteredOn(warning -> warning.startsWith("Servlet.service()") && warning.contains("on fire"))
                .hasSize(2);
    }

    @Deploy(isolation = Isolation.ROLLBACK)
    static class RolledBack extends OnTheDesk {
        @Test
        void fails() {
            assertThat(get("").getStatus()).isEqualTo(404);
        }
    }

    @Deploy(
            isolation = Isolation.ROLLBACK,
            properties = {"beanpot.datasource.default.url=jdbc:h2:mem:kept", "beanpot.datasource.default.reset=skip"})
    static class OnAKeptDatabase extends OnTheDesk {
        @Test
        void fails() {
            assertThat(get("").getStatus()).isEqualTo(200);
        }
    }

    @Test
    void underRollbackARequestIsSaidToBeOutsideTheTransaction() {
        assertThat(Outcome.failuresOf(RolledBack.class).get("fails"))
                .contains("A request is outside the test's transaction: it sees none");
        assertThat(warnings.take())
                .singleElement()
                .asString()
                .startsWith("A request is outside the test's transaction");

        assertThat(Outcome.failuresOf(OnAKeptDatabase.class).get("fails"))
                .contains("nothing would undo what it commits");
        assertThat(warnings.take()).hasSize(1);
    }

    @EmbeddedContainerTest
    @Deploy(properties = "beanpot.web.port=8080")
    static class AskingForAPort {
        @Test
        void getsAFreeOne(EmbeddedContainer container) {
            assertThat(container.baseUri().getPort()).isNotEqualTo(8080);
        }
    }

    @Test
    void portOfATestsOwnIsWarnedOf() {
        assertThat(Outcome.failuresOf(AskingForAPort.class)).isEmpty();
        assertThat(warnings.take()).singleElement().asString().contains("beanpot.web.port has no effect");
    }
}
