package io.beanpot.mocks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mockito.Mockito.when;

import io.beanpot.EmbeddedContainer;
import io.beanpot.junit.EmbeddedContainerTest;
import io.beanpot.support.Outcome;
import io.beanpot.test.Replace;
import jakarta.annotation.Resource;
import jakarta.ejb.EJB;
import jakarta.ejb.Stateless;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import org.junit.jupiter.api.Test;
import org.mockito.Mock;
import org.mockito.Spy;

/** What only a replaced bean needs may be missing, and so may what a replacement supplies. */
class ReplacedReferencesTest {
    public interface Mainframe {}

    @EmbeddedContainerTest
    abstract static class WithGateway {
        @Stateless
        public static class Gateway {
            @EJB(lookup = "java:global/elsewhere/Mainframe")
            Mainframe remote;

            @Inject
            Mainframe local;

            @PersistenceContext(unitName = "elsewhere")
            EntityManager entities;

            public int rate() {
                return 1;
            }
        }

        @ApplicationScoped
        public static class Rates {
            @Inject
            Mainframe mainframe;

            public int rate() {
                return 1;
            }
        }
    }

    static class Mocked extends WithGateway {
        @Mock
        Gateway gateway;

        @Mock
        Rates rates;

        @Test
        void runs(EmbeddedContainer container) {
            when(gateway.rate()).thenReturn(2);
            when(rates.rate()).thenReturn(3);

            assertThat(container.bean(Gateway.class).rate()
                            * container.bean(Rates.class).rate())
                    .isEqualTo(6);
        }
    }

    static class HalfMocked extends WithGateway {
        @Mock
        Gateway gateway;

        @Test
        void runs() {
            throw new AssertionError("The application cannot deploy");
        }
    }

    static class Spied extends WithGateway {
        @Spy
        Gateway gateway;

        @Mock
        Rates rates;

        @Test
        void runs() {
            assertThatThrownBy(gateway::rate).hasStackTraceContaining("WithGateway$Gateway.");
        }
    }

    @Test
    void referencesOfAMockedBeanNeedNotResolve() {
        Outcome.ofJupiter(Mocked.class).assertAllPassed(1);

        assertThat(Outcome.ofJupiter(HalfMocked.class).failures().values())
                .singleElement()
                .asString()
                .contains("Rates.mainframe")
                .doesNotContain("Gateway.remote");
    }

    @Test
    void realBeanBehindASpyStillNeedsThem() {
        Outcome outcome = Outcome.ofJupiter(Spied.class);

        assertThat(outcome.failures()).isEmpty();
        assertThat(outcome.passed()).hasSize(1);
        assertThat(outcome.warnings()).singleElement().asString().contains("Gateway.remote: nothing is bound");
    }

    @EmbeddedContainerTest
    static class WithEntries {
        @Replace(name = "limit")
        int limit = 3;

        @Replace(name = "java:global/shop/region")
        String region = "north";

        @Stateless
        public static class Settings {
            @Resource(name = "limit")
            int limit;

            @Resource(lookup = "java:global/shop/region")
            String region;

            public String all() {
                return limit + " " + region;
            }
        }

        @Test
        void runs(Settings settings) {
            assertThat(settings.all()).isEqualTo("3 north");
        }
    }

    @Test
    void replacementSuppliesAnEntryThatNothingDefines() {
        Outcome.ofJupiter(WithEntries.class).assertAllPassed(1);
    }
}
