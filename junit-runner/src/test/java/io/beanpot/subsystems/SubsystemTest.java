package io.beanpot.subsystems;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.beanpot.EmbeddedContainer;
import io.beanpot.internal.entry.launcher.Launcher;
import io.beanpot.junit.EmbeddedContainerTest;
import io.beanpot.office.Signature;
import io.beanpot.subsystems.GuestBookSubsystem.GuestBook;
import io.beanpot.test.Deploy;
import io.beanpot.test.data.TestData;
import jakarta.annotation.Resource;
import jakarta.ejb.Stateless;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.naming.NameNotFoundException;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A subsystem that the container has never heard of takes part in all that the built-in ones do. */
@EmbeddedContainerTest
@Deploy(classes = Signature.class)
class SubsystemTest {
    @Stateless
    public static class Reception {
        @Resource
        GuestBook book;

        public void welcome(String guest) {
            book.entries().add(guest);
        }
    }

    @TestData
    static void firstGuest(Reception reception) {
        reception.welcome("Ann");
    }

    @RepeatedTest(2)
    void resourceIsBoundAndResetBetweenTests(Reception reception, GuestBook book) {
        reception.welcome("Bob");

        assertThat(book.entries()).containsExactly("Ann", "Bob");
    }

    @Test
    @SuppressWarnings("BanJNDI")
    void applicationThatDoesNotNeedItGoesWithout() {
        try (EmbeddedContainer other =
                EmbeddedContainer.builder().classes(Signature.class).start()) {
            assertThatThrownBy(() -> other.context().lookup("java:comp/DefaultGuestBook"))
                    .isInstanceOf(NameNotFoundException.class);
        }
    }

    @Test
    void inspectListsIt(@TempDir Path module) throws Exception {
        String name = Reception.class.getName().replace('.', '/') + ".class";
        Files.createDirectories(module.resolve(name).getParent());
        try (InputStream bytes = getClass().getResourceAsStream("/" + name)) {
            Files.copy(bytes, module.resolve(name));
        }
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Process inspect = new ProcessBuilder(
                        java,
                        "-cp",
                        System.getProperty("java.class.path"),
                        Launcher.class.getName(),
                        "inspect",
                        module.toString())
                .redirectErrorStream(true)
                .start();

        assertThat(inspect.inputReader(UTF_8).lines())
                .containsSequence("Guest books", "  one, in memory")
                .endsWith("No problems found.");
    }
}
