package io.beanpot.mocks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.Mockito.when;

import io.beanpot.EmbeddedContainer;
import io.beanpot.junit.EmbeddedContainerTest;
import io.beanpot.office.Note;
import io.beanpot.office.Signature;
import io.beanpot.support.Outcome;
import io.beanpot.test.Deploy;
import io.beanpot.test.Replace;
import jakarta.annotation.Resource;
import jakarta.ejb.EJB;
import jakarta.ejb.Stateless;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import java.security.Principal;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.mockito.Mock;
import org.mockito.MockitoAnnotations;

/** What the application lacks can be mocked, by a field or automatically. What cannot be replaced is refused. */
class MissingBeansTest {

    public interface Pricing {
        int price();
    }

    public interface Archive<T> {
        int size();
    }

    public interface Mail {
        int sent();
    }

    @EmbeddedContainerTest
    abstract static class WithShop {
        @EJB
        Shop shop;

        @Stateless
        public static class Shop {
            @EJB
            Pricing pricing;

            @Inject
            Archive<Note> archive;

            @Resource(lookup = "java:/mail")
            Mail mail;

            @Inject
            Principal caller;

            public String state() {
                return List.of(pricing.price(), archive.size(), mail.sent()) + " " + caller.getName();
            }
        }
    }

    static class ByFields extends WithShop {
        @Replace
        Pricing pricing = () -> 1;

        @Replace
        Archive<Note> archive = () -> 2;

        @Replace
        Mail mail = () -> 3;

        @Replace
        Principal caller = () -> "somebody";

        @Test
        void runs() {
            assertThat(shop.state()).isEqualTo("[1, 2, 3] somebody");
        }
    }

    @Deploy(classes = WithShop.Shop.class, autoMock = true)
    static class Automatically extends WithShop {
        @Inject
        Pricing pricing;

        @EJB
        Archive<Note> archive;

        @Mock
        Mail mail;

        @RepeatedTest(2)
        void runs() {
            assertThat(shop.state()).isEqualTo("[0, 0, 0] anonymous");
            when(pricing.price()).thenReturn(1);
            when(archive.size()).thenReturn(2);
            when(mail.sent()).thenReturn(3);

            assertThat(shop.state()).isEqualTo("[1, 2, 3] anonymous");
        }
    }

    @Test
    void fieldsSupplyWhatIsMissing() {
        Outcome.ofJupiter(ByFields.class).assertAllPassed(1);
    }

    @Test
    void autoMockSuppliesTheRestAnewForEachTest() {
        Outcome.ofJupiter(Automatically.class).assertAllPassed(2);
    }

    @EmbeddedContainerTest
    static class Empty {
        @Test
        void runs(EmbeddedContainer container) {
            assertThat(container).isNotNull();
        }
    }

    static class Unset extends Empty {
        @Replace
        Signature signature;
    }

    static class Twice extends Empty {
        @Mock
        Signature one;

        @Mock
        Signature other;
    }

    static class Facade extends Empty {
        @Mock
        Event<String> events;
    }

    static class Reopened extends Empty {
        @Mock
        Signature signature;

        @BeforeEach
        void open() throws Exception {
            MockitoAnnotations.openMocks(this).close();
        }
    }

    static class Ambiguous extends Empty {
        @Mock
        Pricing pricing;

        @Stateless
        public static class Cheap implements Pricing {
            @Override
            public int price() {
                return 1;
            }
        }

        @Stateless
        public static class Dear implements Pricing {
            @Override
            public int price() {
                return 9;
            }
        }
    }

    @EmbeddedContainerTest
    @Deploy(classes = {Ambiguous.Cheap.class, Ambiguous.Dear.class})
    static class Named {
        @Replace(name = "Dear")
        Pricing pricing = () -> 5;

        @EJB(beanName = "Cheap")
        Pricing cheap;

        @EJB(beanName = "Dear")
        Pricing dear;

        @Test
        void runs() {
            assertThat(List.of(cheap.price(), dear.price())).containsExactly(1, 5);
        }
    }

    @Test
    void nameChoosesAmongSessionBeans() {
        Outcome.ofJupiter(Named.class).assertAllPassed(1);
    }

    @Test
    void mistakesAreNamedWithTheirField() {
        assertThat(Outcome.ofJupiter(Unset.class).failureOf("runs")).hasMessageContaining("Unset.signature: is null");
        assertThat(Outcome.ofJupiter(Twice.class).failureOf("runs"))
                .hasMessageContaining("Twice.other: another field replaces");
        assertThat(Outcome.ofJupiter(Facade.class).failureOf("runs")).hasMessageContaining("Replace the observer");
        assertThat(Outcome.ofJupiter(Reopened.class).failureOf("runs"))
                .hasMessageContaining("remove any call of openMocks");
        assertThat(Outcome.ofJupiter(Ambiguous.class).failureOf("runs"))
                .hasMessageContaining("Ambiguous.pricing")
                .hasMessageContaining("(Cheap, Dear)");
    }
}
