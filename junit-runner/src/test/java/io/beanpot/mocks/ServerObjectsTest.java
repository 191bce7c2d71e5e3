package io.beanpot.mocks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mockito.Mockito.when;

import io.beanpot.EmbeddedContainer;
import io.beanpot.junit.EmbeddedContainerTest;
import io.beanpot.office.Note;
import io.beanpot.support.Outcome;
import io.beanpot.test.Deploy;
import io.beanpot.test.Replace;
import jakarta.annotation.Resource;
import jakarta.batch.api.BatchProperty;
import jakarta.batch.runtime.context.JobContext;
import jakarta.ejb.Stateless;
import jakarta.enterprise.context.Dependent;
import jakarta.enterprise.inject.Instance;
import jakarta.faces.annotation.RequestParameterMap;
import jakarta.faces.context.FacesContext;
import jakarta.faces.view.ViewScoped;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.persistence.EntityManager;
import jakarta.security.enterprise.SecurityContext;
import jakarta.servlet.ServletContext;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.ws.rs.core.UriInfo;
import jakarta.xml.ws.WebServiceContext;
import jakarta.xml.ws.WebServiceRef;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.mockito.Mock;

/** What only a server supplies deploys, fails where it is used, and can be replaced. */
class ServerObjectsTest {
    public interface Quotes {
        int quote();
    }

    @EmbeddedContainerTest
    abstract static class WithWebTier {
        @Inject
        Page page;

        @Inject
        Instance<Mailer> mailers;

        @Inject
        Instance<Job> jobs;

        @Named
        @ViewScoped
        public static class Page implements Serializable {
            @Inject
            FacesContext faces;

            @Inject
            HttpServletRequest request;

            @Inject
            @RequestParameterMap
            Map<String, String> parameters;

            @jakarta.ws.rs.core.Context
            UriInfo uris;

            @Resource
            WebServiceContext soap;

            @WebServiceRef
            Quotes quotes;

            @Inject
            JobContext job;

            @Inject
            SecurityContext security;

            private int visits;

            public int visit() {
                return ++visits;
            }

            public Map<String, Supplier<Object>> uses() {
                return Map.of(
                        "faces", () -> faces.isPostback(),
                        "request", () -> request.getMethod(),
                        "parameters", () -> parameters.get("id"),
                        "uris", () -> uris.getPath(),
                        "soap", () -> soap.isUserInRole("clerk"),
                        "quotes", () -> quotes.quote(),
                        "job", () -> job.getJobName());
            }

            public String caller() {
                return security.getCallerPrincipal() == null
                        ? "nobody"
                        : security.getCallerPrincipal().getName() + " " + security.isCallerInRole("clerk");
            }
        }

        @Dependent
        public static class Mailer {
            @Resource(lookup = "java:jboss/mail/Default")
            jakarta.mail.Session session;
        }

        @Dependent
        public static class Job {
            @Inject
            @BatchProperty
            String file;

            @Inject
            @ConfigProperty(name = "shop.limit")
            int limit;
        }
    }

    static class Unreplaced extends WithWebTier {
        @Test
        void objectFailsWhenUsed() {
            assertThat(page.uses())
                    .allSatisfy((field, use) -> assertThatThrownBy(use::get)
                            .hasMessageContainingAll(
                                    "Page." + field + ": nothing supplies", "Give the test a field @"));
        }

        @Test
        void finalClassOrValueFailsWhenItsBeanIsMade() {
            assertThatThrownBy(mailers::get)
                    .hasStackTraceContaining("Mailer.session: nothing supplies")
                    .hasStackTraceContaining("@Mock Session");
            assertThatThrownBy(jobs::get).hasMessageContainingAll("Job.", "@Replace(name = ");
        }

        @Test
        void currentFacesContextFailsWhenUsed() {
            assertThatThrownBy(FacesContext.getCurrentInstance()::isPostback)
                    .hasMessageContainingAll("getCurrentInstance()", "@Mock FacesContext");
        }

        @RepeatedTest(2)
        void viewLastsForATest() {
            assertThat(List.of(page.visit(), page.visit())).containsExactly(1, 2);
        }

        @Test
        void securityContextKnowsTheCaller(EmbeddedContainer container) {
            assertThat(page.caller()).isEqualTo("nobody");
            assertThat(container.runAs("ann", List.of("clerk"), page::caller)).isEqualTo("ann true");
        }
    }

    static class Replaced extends WithWebTier {
        @Mock
        FacesContext faces;

        @Mock
        HttpServletRequest request;

        @Replace
        @RequestParameterMap
        Map<String, String> parameters = Map.of("id", "7");

        @Mock
        UriInfo uris;

        @Mock
        WebServiceContext soap;

        @Replace
        Quotes quotes = () -> 3;

        @Mock
        JobContext job;

        @Mock
        SecurityContext security;

        @Mock
        jakarta.mail.Session session;

        @Replace(name = "file")
        String file = "orders.csv";

        @Replace(name = "shop.limit")
        int limit = 5;

        @Test
        void eachReachesTheApplication() {
            when(faces.isPostback()).thenReturn(true);
            when(request.getMethod()).thenReturn("POST");
            when(uris.getPath()).thenReturn("orders");
            when(job.getJobName()).thenReturn("import");
            when(security.getCallerPrincipal()).thenReturn(() -> "bob");

            assertThat(new TreeMap<>(page.uses()).values())
                    .map(Supplier::get)
                    .containsExactly(true, "import", "7", 3, "POST", false, "orders");
            assertThat(page.caller()).isEqualTo("bob false");
            assertThat(FacesContext.getCurrentInstance()).isSameAs(faces);
            assertThat(mailers.get().session).isSameAs(session);
            assertThat(jobs.get().file + " " + jobs.get().limit).isEqualTo("orders.csv 5");
        }
    }

    @Test
    void deployAndFailOnlyWhereTheyAreUsed() {
        Outcome.ofJupiter(Unreplaced.class).assertAllPassed(6);
    }

    @Test
    void areReplacedByFieldsForOneClassOnly() {
        Outcome.ofJupiter(Replaced.class).assertAllPassed(1);
        Outcome.ofJupiter(Unreplaced.class).assertAllPassed(6);
    }

    @EmbeddedContainerTest
    @Deploy(classes = Automatic.Desk.class, autoMock = true)
    static class Automatic {
        @Stateless
        public static class Desk {
            @Inject
            EntityManager entities;

            @Inject
            ServletContext servlets;

            public String describe() {
                return servlets.getContextPath() + " "
                        + entities.getMetamodel().entity(Note.class).getName();
            }
        }

        @Test
        void runs(Desk desk, ServletContext servlets) {
            when(servlets.getContextPath()).thenReturn("/shop");

            assertThat(desk.describe()).isEqualTo("/shop Note");
        }
    }

    @Test
    void autoMockMocksThemButNoUnitThatExists() {
        Outcome.ofJupiter(Automatic.class).assertAllPassed(1);
    }
}
