package example;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.mockito.Mockito.when;

import io.beanpot.junit.EmbeddedContainerTest;
import javax.naming.InitialContext;
import javax.naming.NamingException;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.mockito.Mock;

@EmbeddedContainerTest
class GreeterTest {
    @Test
    void greets(Greeter greeter) {
        assertEquals("Hello, Ann", greeter.greet("Ann"));
        assertThrows(ClassNotFoundException.class, () -> Class.forName("org.junit.Test"));
    }

    @Nested
    class Mocked {
        @Mock
        Greeter greeter;

        @Test
        void lookUpFindsTheMock() throws NamingException {
            when(greeter.greet("Ann")).thenReturn("Hi");

            assertEquals(
                    "Hi",
                    InitialContext.<Greeter>doLookup("java:global/jupiter-only/Greeter")
                            .greet("Ann"));
        }
    }
}
