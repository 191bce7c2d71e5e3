package io.beanpot.samples.recipes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.Mockito.mockStatic;
import static org.mockito.Mockito.when;

import io.beanpot.junit.EmbeddedContainerTest;
import io.beanpot.samples.shop.OrderPlaced;
import io.beanpot.samples.shop.Product;
import jakarta.ejb.EJB;
import jakarta.ejb.Stateless;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;
import nl.jqno.equalsverifier.EqualsVerifier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mockito.Mock;
import org.mockito.MockedStatic;

/** What other libraries do well, beside Beanpot. */
@EmbeddedContainerTest
class OtherLibrariesTest {

    public static final class Numbers {
        private Numbers() {}

        static String next() {
            return UUID.randomUUID().toString();
        }
    }

    @Dependent
    public static final class Letterhead {
        String text() {
            return "The tea shop";
        }
    }

    @Stateless
    public static class Invoices {
        @Inject
        Letterhead letterhead;

        public Path write(Path folder) throws IOException {
            return Files.writeString(folder.resolve(Numbers.next() + ".txt"), letterhead.text());
        }
    }

    @Mock
    Letterhead letterhead;

    @EJB
    Invoices invoices;

    /** A static mock only applies on the test's own thread, and so not to timers, messages or asynchronous calls. */
    @Test
    void mockitoMocksFinalClassesAndStaticMethodsAndJUnitLendsAFolder(@TempDir Path folder) throws IOException {
        when(letterhead.text()).thenReturn("A letterhead");
        try (MockedStatic<Numbers> numbers = mockStatic(Numbers.class)) {
            numbers.when(Numbers::next).thenReturn("42");

            assertThat(invoices.write(folder)).hasFileName("42.txt").hasContent("A letterhead");
        }
    }

    @Test
    void assertJComparesFieldByField(EntityManager entities) {
        assertThat(entities.find(Product.class, "tea"))
                .usingRecursiveComparison()
                .isEqualTo(new Product("tea", new BigDecimal("4.50"), 10));
    }

    @Test
    void equalsVerifierChecksTheContract() {
        EqualsVerifier.forClass(OrderPlaced.class)
                .suppress(nl.jqno.equalsverifier.Warning.BIGDECIMAL_EQUALITY)
                .verify();
    }
}
